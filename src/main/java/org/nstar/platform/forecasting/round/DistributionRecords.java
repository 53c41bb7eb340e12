package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.score.ScoreCard;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.DistributionRecord.Kind;

/** Scores the distributions of resolved rounds against the outcome in force. Nothing is stored. */
@ApplicationScoped
public class DistributionRecords {
    /** A record covers this many of the latest resolved rounds. */
    public static final int LONGEST = 5000;

    private final Sql sql;

    DistributionRecords(Sql sql) {
        this.sql = sql;
    }

    /** Everybody's, by kind and then from the best down. The questions are of one survey. */
    public List<DistributionRecord> everybody(Survey survey, List<Question> questions) {
        Tally tally = new Tally(survey, questions);
        tally.rounds.values().forEach(round -> {
            tally.add(Kind.PUBLISHED, "", round, round.published());
            tally.add(Kind.MACHINE, "", round, round.machine());
        });
        sql.list(
                "select * from outside_prediction where round_id = any (:ids)",
                row -> tally.add(
                        Kind.OUTSIDE,
                        row.getString("machine"),
                        tally.round(row),
                        OutsidePredictions.read(row).distribution()),
                tally.ids());
        Map<Map.Entry<Long, String>, List<Distribution>> pools = new HashMap<>();
        for (Stated one : stated(tally, Optional.empty())) {
            tally.add(Kind.PERSON, one.person(), one.round(), one.distribution());
            pools.computeIfAbsent(Map.entry(one.round().id(), one.pool()), first -> new ArrayList<>())
                    .add(one.distribution());
        }
        pools.forEach((key, members) -> tally.add(
                Kind.POOL,
                key.getValue(),
                Objects.requireNonNull(tally.rounds.get(key.getKey())),
                Pooling.QUANTILE_MEAN.of(members)));
        return tally.records();
    }

    /** Empty until a round is resolved. */
    public Optional<DistributionRecord> published(Question question) {
        Tally tally = new Tally(question.survey(), List.of(question));
        tally.rounds.values().forEach(round -> tally.add(Kind.PUBLISHED, "", round, round.published()));
        return tally.records().stream().findFirst();
    }

    /** Empty until a round is resolved in which they stated a distribution. */
    public Optional<DistributionRecord> ofPerson(Question question, long accountId) {
        Tally tally = new Tally(question.survey(), List.of(question));
        stated(tally, Optional.of(accountId))
                .forEach(one -> tally.add(Kind.PERSON, one.person(), one.round(), one.distribution()));
        return tally.records().stream().findFirst();
    }

    private List<Stated> stated(Tally tally, Optional<Long> accountId) {
        return sql.list(
                """
                select s.*, p.name as pool from response s join pool p on p.id = s.pool_id
                where round_id = any (:ids) and excluded_for is null and low is not null
                  and account_id = coalesce(:accountId, account_id)""",
                row -> new Stated(
                        tally.round(row),
                        "account:" + row.getLong("account_id"),
                        row.getString("pool"),
                        Response.stated(row).orElseThrow()),
                tally.ids().and("accountId", accountId));
    }

    private record Stated(Resolved round, String person, String pool, Distribution distribution) {}

    /** The edges are those of the bins that it asked for, in the target's unit. */
    private record Resolved(long id, Distribution published, Distribution machine, List<Double> edges, double outcome) {
        static Resolved read(Row row) {
            List<Double> edges = row.getDoubles("edges").stream()
                    .map(edge -> row.getEnum("target", Target.class).fromAsked(edge))
                    .filter(Double::isFinite)
                    .toList();
            return new Resolved(
                    row.getLong("id"),
                    RoundDistributions.published(row),
                    RoundDistributions.machine(row),
                    edges,
                    row.getDouble("outcome"));
        }
    }

    private final class Tally {
        private final List<Double> levels;
        private final Map<Long, Resolved> rounds = new LinkedHashMap<>();
        private final Map<Map.Entry<Kind, String>, DistributionRecord> records = new HashMap<>();

        Tally(Survey survey, List<Question> questions) {
            levels = survey.terms().responses().publishedLevels();
            sql.list(
                            """
                    select r.id, forecast, prediction, outcome, a.target, a.points as edges
                    from round r left join asked_round a on a.round_id = r.id and a.response_kind = 'BINS'
                    where r.question_id = any (:questions) and r.state = 'RESOLVED' order by r.id desc limit :most""",
                            Resolved::read,
                            Params.of(
                                            "questions",
                                            questions.stream()
                                                    .mapToLong(Question::id)
                                                    .toArray())
                                    .and("most", LONGEST))
                    .forEach(round -> rounds.put(round.id(), round));
        }

        Params ids() {
            return Params.of(
                    "ids", rounds.keySet().stream().mapToLong(Long::longValue).toArray());
        }

        Resolved round(Row row) {
            return Objects.requireNonNull(rounds.get(row.getLong("round_id")));
        }

        DistributionRecord add(Kind kind, String name, Resolved round, Distribution forecast) {
            DistributionRecord record = records.computeIfAbsent(
                    Map.entry(kind, name),
                    first -> new DistributionRecord(kind, name, new ScoreCard(), new ScoreCard()));
            record.own().add(forecast, levels, round.edges(), round.outcome());
            record.machine().add(round.machine(), levels, round.edges(), round.outcome());
            return record;
        }

        List<DistributionRecord> records() {
            return records.values().stream()
                    .sorted(Comparator.comparing(DistributionRecord::kind)
                            .thenComparing(DistributionRecord::ratio)
                            .thenComparing(DistributionRecord::name))
                    .toList();
        }
    }
}
