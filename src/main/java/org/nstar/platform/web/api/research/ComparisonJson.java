package org.nstar.platform.web.api.research;

import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.platform.web.api.Fields;

/** What a backtest found, under the names of {@code nstar backtest --json}. */
public record ComparisonJson(
        int rounds,
        String from,
        String to,
        String machine,
        String policy,
        List<BacktestResultJson> results,

        @Schema(description = "Whether people helped, in sentences.")
        List<String> verdict,

        List<String> notes) {

    public record BacktestResultJson(
            String name,
            String description,
            double rmse,
            double meanResponses,
            Optional<Double> coverage80,

            @Schema(description = "Of the Diebold-Mariano test that it is as accurate as `nstar`.")
            Optional<Double> pValue) {}

    static ComparisonJson of(BacktestResult found) {
        return new ComparisonJson(
                found.rounds(),
                found.from().toString(),
                found.to().toString(),
                found.machine(),
                found.policy(),
                found.results().stream()
                        .map(result -> new BacktestResultJson(
                                result.name(),
                                result.description(),
                                result.rmse(),
                                result.meanResponses(),
                                Fields.number(result.coverage80()),
                                Fields.number(result.pValue())))
                        .toList(),
                found.verdict(),
                found.notes());
    }
}
