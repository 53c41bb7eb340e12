package org.nstar.platform.web.api.round;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "One asking of a question. Numbers are in the target's unit.")
public record RoundJson(
        long id,
        String origin,
        String targetPeriod,

        @Schema(description = "pending, collecting, closed, published, resolved, skipped or voided.")
        String state,

        Instant openedAt,
        Instant closesAt,
        Instant publishesAt,
        Optional<Instant> publishedAt,
        Optional<MachineJson> machine,
        Optional<DecisionJson> decision,
        Optional<ForecastJson> forecast,
        Optional<Double> outcome,

        @Schema(description = "Rises each time that the outcome is given, corrected or voided.")
        int outcomeVersion,

        @Schema(description = "Why it was skipped or voided.")
        Optional<String> remark,

        @Schema(description = "Whether it was voided for good, so that a later round may have the same origin.")
        boolean withdrawn) {

    public record MachineJson(
            double mean,
            double variance,
            String name,
            List<String> notes,
            @Schema(description = "By level.") Map<String, Double> quantiles) {}

    public record DecisionJson(
            @Schema(description = "n*, the number of people asked.")
            int n,

            String policy,
            double expectedMse,
            String explanation) {}

    public record ForecastJson(
            double mean,
            double variance,

            @Schema(description = "With `high`, the central 80% interval.")
            double low,

            double high,
            double machineWeight,
            List<PoolWeightJson> poolWeights,
            int responses,
            List<String> notes,

            @Schema(
                    description =
                            "By level. Where a method gave only an interval, those of the normal distribution that has it.")
            Map<String, Double> quantiles) {}

    public record PoolWeightJson(
            @Schema(description = "The pool's name.") String pool, double weight) {}
}
