package org.nstar.platform.web.api.round;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nstar.engine.hiring.Forecast;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Round;

/** A question's published forecasts as CSV, oldest first. */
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
            "outcome");

    private ForecastCsv() {}

    static byte[] of(Question question, List<Round> rounds) {
        List<List<?>> rows = new ArrayList<>(List.of(HEADER));
        rounds.stream()
                .filter(round -> round.published().isPresent())
                .sorted(Comparator.comparing(Round::origin))
                .forEach(round -> rows.add(row(question, round)));
        return CsvWriter.bytes(rows);
    }

    private static List<?> row(Question question, Round round) {
        Round.Published published = round.published().orElseThrow();
        Round.Decided decided = round.decided().orElseThrow();
        Forecast forecast = published.forecast();
        return List.of(
                round.origin(),
                round.targetPeriod(),
                question.subject().target().label(),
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
                round.outcome());
    }
}
