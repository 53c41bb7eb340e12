package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Reads rounds whole, secrets included. */
@ApplicationScoped
public class Rounds {
    private final Sql sql;

    Rounds(Sql sql) {
        this.sql = sql;
    }

    public Round get(long id) {
        return sql.first(Round.SELECT + "where id = ?", Round::read, id).orElseThrow(Rounds::absent);
    }

    /** Waits for any other step on this round's wave, and reads the round afresh. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Round lock(long id) {
        return lock(List.of(id)).stream().findFirst().orElseThrow(Rounds::absent);
    }

    /** As {@link #lock(long)}, for rounds of one wave. */
    @Transactional(Transactional.TxType.MANDATORY)
    public List<Round> lock(List<Long> ids) {
        sql.exists(
                "select from wave where id = (select wave_id from round where id = ?) for no key update", ids.get(0));
        return sql.list(Round.SELECT + "where id = any (?) order by id", Round::read, (Object)
                ids.stream().mapToLong(Long::longValue).toArray());
    }

    public boolean anyIn(long waveId, Round.State state) {
        return sql.exists("select from round where wave_id = ? and state = ? limit 1", waveId, state);
    }

    /** Oldest first. */
    public List<Round> ofWave(long waveId, Round.State state) {
        return sql.list(Round.SELECT + "where wave_id = ? and state = ? order by id", Round::read, waveId, state);
    }

    /** Where rounds share an origin: the one that stands, or else the last that was withdrawn, or else a skipped one. */
    public Round at(long questionId, Period origin) {
        return sql.first(
                        Round.SELECT
                                + "where question_id = ? and origin = ? order by state = 'SKIPPED', withdrawn, case when withdrawn then -id else id end limit 1",
                        Round::read,
                        questionId,
                        origin)
                .orElseThrow(Rounds::absent);
    }

    /** Newest first: all but the first were withdrawn. */
    public List<Round> publishedAt(long questionId, Period origin) {
        return sql.list(
                Round.SELECT + "where question_id = ? and origin = ? and published_at is not null order by id desc",
                Round::read,
                questionId,
                origin);
    }

    /** Newest first. */
    public Page<Round> of(long questionId, Page.Request page) {
        return Page.of(
                sql.list(
                        Round.SELECT + "where question_id = ? and id < ? order by id desc limit ?",
                        Round::read,
                        questionId,
                        page.below(),
                        page.fetch()),
                page,
                Round::id);
    }

    /** Oldest first. */
    public List<Round> all(long questionId) {
        return sql.list(Round.SELECT + "where question_id = ? order by id", Round::read, questionId);
    }

    /** Oldest first. */
    public List<OutcomeVersion> outcomes(long roundId) {
        return sql.list(
                "select * from outcome where round_id = ? order by version",
                row -> new OutcomeVersion(
                        row.getInt("version"),
                        row.findDouble("value"),
                        row.findLong("account_id"),
                        row.getString("reason"),
                        row.getInstant("recorded_at")),
                roundId);
    }

    private static Refusal absent() {
        return Refusal.notFound("round");
    }

    /** Without a value it voided the round or took its outcome back; without an account, a release gave it. */
    public record OutcomeVersion(
            int version, OptionalDouble value, Optional<Long> accountId, String reason, Instant at) {}
}
