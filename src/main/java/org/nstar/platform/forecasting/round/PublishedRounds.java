package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;

/** Rounds as forecasters and visitors may know them. Of an unpublished round, only its calendar is read. */
@ApplicationScoped
public class PublishedRounds {
    // Skipped rounds are never published; saying so lets the index of origins serve. One that was replaced gives way.
    private static final String PUBLISHED = "select distinct on (origin_index) " + PublishedRound.COLUMNS
            + " from round where question_id = ? and state <> 'SKIPPED' and published_at is not null ";

    private final Sql sql;

    PublishedRounds(Sql sql) {
        this.sql = sql;
    }

    /** Newest first. */
    public List<PublishedRound> latest(Question question, int most) {
        return sql.list(
                PUBLISHED + "order by origin_index desc, id desc limit ?",
                row -> PublishedRound.read(row, question.subject().target()),
                question.id(),
                most);
    }

    /** Newest first. */
    public List<PublishedRound> all(Question question) {
        return latest(question, Integer.MAX_VALUE);
    }

    public Optional<PublishedRound> at(Question question, Period origin) {
        return sql.first(
                PUBLISHED + "and origin = ? order by origin_index, id desc",
                row -> PublishedRound.read(row, question.subject().target()),
                question.id(),
                origin);
    }

    /** How many of a round's counted responses came from an arm that shows the machine. */
    public int sawMachine(long roundId) {
        return (int) sql.queryLong(
                "select count(*) from response s join arm on arm.id = s.arm_id where round_id = ? and excluded_for is null and shows_machine",
                roundId);
    }

    public boolean anySawMachineIn(long waveId) {
        return sql.exists("""
                select from round r join response s on s.round_id = r.id join arm on arm.id = s.arm_id
                where r.wave_id = ? and r.published_at is not null and excluded_for is null and shows_machine limit 1""", waveId);
    }

    /** When a wave that has forecasts published its last. */
    public Instant publicationOf(long waveId) {
        return sql.one(
                "select max(published_at) as at from round where wave_id = ?", row -> row.getInstant("at"), waveId);
    }

    /** When the next round that is under way is to be published. */
    public Optional<Instant> nextPublication(long questionId) {
        return sql.one(
                "select min(publishes_at) as at from round where question_id = ? and state in ('PENDING', 'COLLECTING', 'CLOSED')",
                row -> row.findInstant("at"),
                questionId);
    }

    /** By round id. */
    public Map<Long, Period> targetPeriods(long[] roundIds) {
        return sql
                .list(
                        "select id, target_period from round where id = any (?)",
                        row -> Map.entry(row.getLong("id"), row.getPeriod("target_period")),
                        (Object) roundIds)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
