package org.nstar.platform.web.api.round;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.series.Target;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;

/** A question's published forecasts as CSV, oldest first: in the target's unit, and then as the pages show them. */
final class ForecastCsv {
    private static final List<String> HEADER = List.of(
            "origin",
            "target_period",
            "target",
            "state",
            "published_at",
            "forecast_mean",
            "forecast_variance",
            "forecast_low",
            "forecast_high",
            "machine_mean",
            "machine_variance",
            "machine_weight",
            "n",
            "responses",
            "outcome",
            "shown_unit",
            "shown_forecast",
            "shown_low",
            "shown_high",
            "shown_machine",
            "shown_outcome");

    private ForecastCsv() {}

    static byte[] of(Wording wording, List<Round> rounds, List<Double> levels) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(Stream.concat(HEADER.stream(), levels.stream().map(level -> "q" + Figures.plain(level)))
                .toList());
        rounds.stream()
                .filter(round -> round.published().isPresent())
                .sorted(Comparator.comparing(Round::origin))
                .forEach(round -> rows.add(Stream.<Object>concat(
                                row(wording, round).stream(),
                                round
                                        .published()
                                        .orElseThrow()
                                        .forecast()
                                        .distribution()
                                        .quantiles(levels)
                                        .values()
                                        .stream())
                        .toList()));
        return CsvWriter.bytes(rows);
    }

    private static List<?> row(Wording wording, Round round) {
        Round.Published published = round.published().orElseThrow();
        Round.Decided decided = round.decided().orElseThrow();
        Forecast forecast = published.forecast();
        Target target = wording.target();
        return List.of(
                round.origin(),
                round.targetPeriod(),
                target.label(),
                round.state().label(),
                published.at(),
                forecast.mean(),
                forecast.variance(),
                forecast.low(),
                forecast.high(),
                decided.machine().mean(),
                decided.machine().variance(),
                forecast.machineWeight(),
                decided.decision().n(),
                published.responses(),
                round.outcome(),
                wording.unit(),
                target.toAsked(forecast.mean()),
                target.toAsked(forecast.low()),
                target.toAsked(forecast.high()),
                target.toAsked(decided.machine().mean()),
                target.toAsked(round.outcome().orElse(Double.NaN)));
    }
}
