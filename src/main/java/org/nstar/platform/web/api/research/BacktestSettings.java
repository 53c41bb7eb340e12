package org.nstar.platform.web.api.research;

import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.series.Target;
import org.nstar.platform.research.BacktestPlan;
import org.nstar.platform.web.api.Fields;

@Schema(description = "As the options of `nstar backtest`. A backtest of a question has its target and horizon.")
public record BacktestSettings(
        Optional<String> target,
        Optional<Integer> horizon,
        Optional<String> since,
        Optional<String> from,
        Optional<String> to,
        Optional<Integer> maxPeople,
        @Schema(description = "Responses a round.") Optional<Double> budget,
        Optional<String> machine,
        Optional<String> policy,

        @Schema(description = "Whether to include the result `paper`, which takes the longest.")
        Optional<Boolean> paper,

        Optional<Integer> draws,
        Optional<Long> seed) {

    BacktestPlan plan() {
        BacktestPlan usual = BacktestPlan.usual();
        return new BacktestPlan(
                target.map(given -> Fields.choice("target", given, Target.class))
                        .orElse(usual.target()),
                horizon,
                since.map(given -> Fields.period("since", given)),
                from.map(given -> Fields.period("from", given)),
                to.map(given -> Fields.period("to", given)),
                maxPeople.orElse(usual.maxPeople()),
                budget.orElse(usual.budget()),
                machine.orElse(usual.machine()),
                policy.orElse(usual.policy()),
                paper.orElse(usual.paper()),
                draws.orElse(usual.draws()),
                seed.orElse(usual.seed()));
    }
}
