package org.nstar.platform.research;

import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;
import static org.nstar.platform.research.ExportTable.ORIGIN;
import static org.nstar.platform.research.ExportTable.QUESTION;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nstar.format.export.Cells;
import org.nstar.format.export.Column;
import org.nstar.format.export.TidyTable;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.RoundDistributions;

/** The exported tables of whole distributions. Those of responses read back as panels. */
final class DistributionTables {
    private static final Column FORECASTER = STRING.named("forecaster", "As in `responses`.");
    private static final Column QUANTILE = NUMBER.named("quantile", "The level, between 0 and 1.");
    private static final Column VALUE = NUMBER.named("value", "In the target's unit.");
    private static final int ROUNDS_AT_A_TIME = 1000;

    static final ExportTable RESPONSE_QUANTILES = new ExportTable(
            "response_quantiles",
            "The quantiles of each counted response that was asked for quantiles.",
            List.of("question", "origin", "forecaster", "quantile"),
            List.of(QUESTION, ORIGIN, FORECASTER, QUANTILE, VALUE),
            List.of("""
                    select r.question, r.origin, 'account:' || s.account_id as forecaster, q.*
                    from published r join asked_round a on a.round_id = r.id and a.response_kind = 'QUANTILES'
                    join response s on s.round_id = r.id, unnest(s.levels, s.quantiles) q (quantile, value)
                    where s.excluded_for is null order by r.question, r.origin_index, s.id, q.quantile"""));

    static final ExportTable RESPONSE_BINS = new ExportTable(
            "response_bins",
            "The probabilities of each counted response that was asked for bins.",
            List.of(),
            List.of(
                    QUESTION,
                    ORIGIN,
                    FORECASTER,
                    NUMBER.named(
                            "lower",
                            "The bin's lower edge, which it includes, in the target's unit. Missing where it is open."),
                    NUMBER.named("upper", "Its upper edge. Missing where it is open."),
                    NUMBER.named("probability", "In percent, as typed.")),
            List.of("""
                    select r.question, r.origin, 'account:' || s.account_id as forecaster, bin.probability,
                           e.edges[bin.place - 1] as lower, e.edges[bin.place] as upper
                    from published r join asked_round a on a.round_id = r.id and a.response_kind = 'BINS'
                    join response s on s.round_id = r.id,
                    lateral (select array(select case when a.target <> 'LOG_CHANGE' then edge when edge > -100 then 100 * ln(1 + edge / 100) end
                                          from unnest(a.points) edge)) e (edges),
                    unnest(s.probabilities) with ordinality bin (probability, place)
                    where s.excluded_for is null order by r.question, r.origin_index, s.id, bin.place"""));

    private DistributionTables() {}

    static TidyTable quantiles(Sql sql, ExportScope scope) {
        return new TidyTable(
                "quantiles",
                "The quantiles of forecasts and machines. Where a method gave only an interval or a variance, they are normal.",
                List.of(
                        QUESTION,
                        ORIGIN,
                        STRING.named(
                                "role", "published, used (the machine forecast that the policy was given) or outside."),
                        STRING.named("machine", "The name of an outside machine, whose quantiles are as it gave them."),
                        QUANTILE,
                        VALUE),
                List.of(),
                cells -> {
                    long[] ids =
                            sql.ids(scope.with() + "select id from published order by question, origin_index").stream()
                                    .mapToLong(id -> id)
                                    .toArray();
                    for (int from = 0; from < ids.length; from += ROUNDS_AT_A_TIME) {
                        for (Quantiles one : read(
                                sql,
                                Arrays.copyOfRange(ids, from, Math.min(ids.length, from + ROUNDS_AT_A_TIME)),
                                scope.levels())) {
                            one.write(cells);
                        }
                    }
                });
    }

    private static List<Quantiles> read(Sql sql, long[] roundIds, List<Double> levels) {
        String rounds =
                " from unnest(:ids::bigint[]) with ordinality chosen (id, place) join round r using (id) join question q on q.id = r.question_id ";
        Params ids = Params.of("ids", roundIds);
        List<Quantiles> all = new ArrayList<>();
        sql.list(
                        "select q.key, origin, forecast, prediction" + rounds + "order by place",
                        row -> List.of(
                                Quantiles.of(
                                        row,
                                        "published",
                                        "",
                                        RoundDistributions.published(row).quantiles(levels)),
                                Quantiles.of(
                                        row,
                                        "used",
                                        "",
                                        RoundDistributions.machine(row).quantiles(levels))),
                        ids)
                .forEach(all::addAll);
        all.addAll(sql.list(
                "select q.key, origin, o.*" + rounds
                        + "join outside_prediction o on o.round_id = r.id order by place, machine",
                row -> Quantiles.of(
                        row,
                        "outside",
                        row.getString("machine"),
                        OutsidePredictions.read(row).distribution().knots()),
                ids));
        return all;
    }

    private record Quantiles(String question, String origin, String role, String machine, Map<Double, Double> byLevel) {
        static Quantiles of(Row row, String role, String machine, Map<Double, Double> byLevel) {
            return new Quantiles(row.getString("key"), row.getString("origin"), role, machine, byLevel);
        }

        void write(Cells cells) throws IOException {
            for (Map.Entry<Double, Double> quantile : byLevel.entrySet()) {
                cells.text(question);
                cells.text(origin);
                cells.text(role);
                if (machine.isEmpty()) {
                    cells.missing();
                } else {
                    cells.text(machine);
                }
                cells.number(quantile.getKey());
                cells.number(quantile.getValue());
                cells.endRow();
            }
        }
    }
}
