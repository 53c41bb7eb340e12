package org.nstar.platform.research;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.combine.Holdout;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.research.Standings.Contender;
import org.nstar.platform.research.Standings.Kind;

/** Gathers the standings of one question from its published rounds. */
final class StandingsReader {
    /** Combiners learn afresh for each round, at a cost of rounds squared times people. */
    private static final long MOST_WORK = 5_000_000;

    private final Sql sql;
    private final Question question;
    private final List<Line> lines;
    private final Map<Long, Integer> places = new HashMap<>();

    private record Line(long id, Period origin, double published, double machine, double naive, double outcome) {}

    /** One forecast by a named pool, machine or person. */
    private record Said(long round, String key, String name, double value) {
        static Said read(Row row) {
            return new Said(
                    row.getLong("round_id"), row.getString("key"), row.getString("name"), row.getDouble("value"));
        }
    }

    StandingsReader(Sql sql, Question question) {
        this.sql = sql;
        this.question = question;
        this.lines = sql.list(
                """
                select id, origin, forecast_mean, machine_mean, naive_mean, outcome
                from round where question_id = ? and published_at is not null and not withdrawn order by origin_index""",
                row -> new Line(
                        row.getLong("id"),
                        row.getPeriod("origin"),
                        row.getDouble("forecast_mean"),
                        row.getDouble("machine_mean"),
                        row.getDouble("naive_mean"),
                        row.findDouble("outcome").orElse(Double.NaN)),
                question.id());
        lines.forEach(line -> places.put(line.id(), places.size()));
    }

    Standings read() {
        List<Contender> all = new ArrayList<>();
        all.add(contender(Standings.MACHINE, Kind.MACHINE, "The machine", column(Line::machine)));
        all.add(contender(Standings.PUBLISHED, Kind.PUBLISHED, "The published forecast", column(Line::published)));
        all.add(contender("naive", Kind.MACHINE, "The naive forecast", column(Line::naive)));
        all.addAll(named("outside:", Kind.MACHINE, """
                select round_id, machine as key, machine as name, mean as value
                from outside_prediction where round_id = any(?)"""));
        all.addAll(named("pool:", Kind.POOL, """
                select round_id, p.key, p.name, avg(value) as value from response join pool p on p.id = pool_id
                where round_id = any(?) and excluded_for is null group by round_id, p.id"""));
        all.addAll(combiners());
        return new Standings(lines.stream().map(Line::origin).toList(), asked(column(Line::outcome)), all, overlap());
    }

    private List<Contender> named(String prefix, Kind kind, String query) {
        return sql.list(query, Said::read, ids(0)).stream()
                .collect(groupingBy(Said::key, TreeMap::new, toList()))
                .values()
                .stream()
                .map(own -> {
                    double[] forecasts = absent(lines.size());
                    own.forEach(said -> forecasts[place(said)] = said.value());
                    return contender(prefix + own.get(0).key(), kind, own.get(0).name(), forecasts);
                })
                .toList();
    }

    /** Walk-forward over the people of all pools, in as many of the latest rounds as a page can wait for. */
    private List<Contender> combiners() {
        int first = 0;
        while (work(first) > MOST_WORK) {
            first += (lines.size() - first + 1) / 2;
        }
        List<Said> responses = sql.list("""
                select round_id, account_id::text as key, '' as name, value
                from response where round_id = any(?) and excluded_for is null order by id""", Said::read, ids(first));
        if (responses.isEmpty()) {
            return List.of();
        }
        Map<String, Integer> people = new HashMap<>();
        responses.forEach(said -> people.putIfAbsent(said.key(), people.size()));
        double[][] table = new double[lines.size() - first][];
        Arrays.setAll(table, round -> absent(people.size()));
        for (Said said : responses) {
            table[place(said) - first][people.getOrDefault(said.key(), -1)] = said.value();
        }
        Holdout holdout =
                new Holdout(table, Arrays.copyOfRange(column(Line::outcome), first, lines.size()), 0, overlap(), true);
        List<Contender> combiners = new ArrayList<>();
        for (OfferedMethod choice : Combiners.forChangingCrowd()) {
            double[] forecasts = absent(lines.size());
            System.arraycopy(holdout.of(Combiners.named(choice.name())).values(), 0, forecasts, first, table.length);
            combiners.add(contender("combiner:" + choice.name(), Kind.COMBINER, choice.name(), forecasts));
        }
        return combiners;
    }

    private long work(int first) {
        long rounds = (long) lines.size() - first;
        return rounds
                * rounds
                * sql.queryLong("select count(distinct account_id) from response where round_id = any(?)", ids(first));
    }

    /** Goes by the closest two rounds, so that no combiner learns from an outcome that was still to come. */
    private int overlap() {
        int gap = IntStream.range(1, lines.size())
                .map(i -> lines.get(i).origin().periodsSince(lines.get(i - 1).origin()))
                .min()
                .orElse(1);
        return (question.subject().horizon() + question.terms().settleAfter() + gap - 1) / gap;
    }

    private Contender contender(String id, Kind kind, String name, double[] forecasts) {
        return new Contender(id, kind, name, asked(forecasts));
    }

    private double[] asked(double[] values) {
        return Arrays.stream(values).map(question.subject().target()::toAsked).toArray();
    }

    private double[] column(ToDoubleFunction<Line> value) {
        return lines.stream().mapToDouble(value).toArray();
    }

    private long[] ids(int first) {
        return lines.stream().skip(first).mapToLong(Line::id).toArray();
    }

    private int place(Said said) {
        return places.getOrDefault(said.round(), -1);
    }

    private static double[] absent(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
