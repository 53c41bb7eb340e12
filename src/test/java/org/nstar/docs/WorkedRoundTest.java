package org.nstar.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Figures;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.Simulation;
import org.nstar.engine.hiring.policies.Policies;

/** Holds the round that opens docs/hiring.md to what the policy computes. */
class WorkedRoundTest {
    @Test
    void theManualGivesThePolicysOwnFigures() throws IOException {
        Policy policy = Policies.named("nstar@2");
        List<PastRound> past = new Simulation(1).past(40, variance -> 2, Simulation.People.GOOD);
        PolicyInput input = Simulation.next(past, 2, new Allowance(1500, 300), Simulation.pool("crowd", 300));

        Decision decision = policy.decide(input);
        Forecast forecast = policy.combine(input, Simulation.responses(3.1, 3.7));

        assertThat(Files.readString(Path.of("docs/hiring.md")).replace("**", ""))
                .contains(
                        row(decision, 0),
                        row(decision, decision.price()),
                        "so n\\* = " + decision.n(),
                        Figures.decimals(forecast.machineWeight(), 2) + " × 2.5",
                        "= " + Figures.decimals(forecast.mean(), 2),
                        Figures.decimals(forecast.low(), 2) + " to " + Figures.decimals(forecast.high(), 2));
    }

    private static String row(Decision decision, double price) {
        return decision.curve().stream()
                .map(option -> Figures.decimals(option.expectedMse() + price * option.cost(), 3))
                .collect(Collectors.joining(" | "));
    }
}
