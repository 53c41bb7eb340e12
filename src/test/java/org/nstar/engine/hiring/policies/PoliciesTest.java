package org.nstar.engine.hiring.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.hiring.Simulation.next;
import static org.nstar.engine.hiring.Simulation.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.Simulation;
import org.nstar.engine.hiring.Simulation.People;
import org.nstar.engine.machine.Prediction;
import org.nstar.format.Json;

/** What holds for every policy. */
class PoliciesTest {
    static Stream<String> names() {
        return Stream.concat(Policies.choices().stream().map(OfferedMethod::name), Stream.of("nstar+inverse-mse"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void isFoundAgainByItsVersionedName(String name) {
        String versioned = Policies.named(name).name();

        assertThat(versioned).containsPattern("@\\d$");
        assertThat(Policies.named(versioned).name()).isEqualTo(versioned);
    }

    @ParameterizedTest
    @MethodSource("names")
    void hiresFromNoHistoryAndSaysThatItIsOnThePrior(String name) {
        Decision decision = Policies.named(name).decide(next(List.of(), 1, new Allowance(300, 300)));

        assertThat(decision.n()).isBetween(1, 3);
        assertThat(decision.hires().get(0).estimate().onPrior()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("names")
    void namesTheBudgetWhenItCannotPayAnybody(String name) {
        Decision decision = Policies.named(name).decide(next(List.of(), 1, new Allowance(99, 300)));

        assertThat(decision.n()).isZero();
        assertThat(decision.ground()).isEqualTo(Ground.BUDGET);
    }

    @ParameterizedTest
    @MethodSource("names")
    void keepsToEveryLimitAndStaysFiniteInOddInputs(String name) {
        Policy policy = Policies.named(name);
        for (int seed = 0; seed < 300; seed++) {
            PolicyInput input = oddInput(new Random(seed));

            Decision decision = policy.decide(input);
            Forecast forecast =
                    policy.combine(input, List.of(new PoolResponse("x", "a", 3), new PoolResponse("y", "b", -1e9)));

            long cost = 0;
            for (int p = 0; p < input.pools().size(); p++) {
                int people = decision.hires().get(p).people();
                assertThat(people).isBetween(0, input.pools().get(p).capacity());
                cost += people * input.pools().get(p).cost();
            }
            assertThat(cost).isLessThanOrEqualTo(input.allowance().available());
            assertThat(decision.n()).isLessThanOrEqualTo(input.maxPeople());
            assertThat(decision.curve().get(decision.n()).cost()).isEqualTo(cost);
            assertThat(Json.write(List.of(decision, forecast))).doesNotContain("NaN", "Infinity");
            assertThat(forecast.mean()).isBetween(forecast.low(), forecast.high());
            assertThat(forecast.poolWeights().values().stream().reduce(forecast.machineWeight(), Double::sum))
                    .isCloseTo(1, within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void decidesAlikeFromTheStoredInput(String name) {
        PolicyInput input = next(new Simulation(1).past(30, v -> 2, People.GOOD), 2, new Allowance(500, 100));
        Decision decision = Policies.named(name).decide(input);

        PolicyInput stored = Json.read(Json.write(input), PolicyInput.class);

        assertThat(Policies.named(name).decide(stored)).isEqualTo(Json.read(Json.write(decision), Decision.class));
    }

    @ParameterizedTest
    @MethodSource("names")
    void rememberingChangesNoResultEvenWhenThePastIsCorrected(String name) {
        Policy policy = Policies.named(name);
        Policy remembering = policy.remembering();
        for (int seed : new int[] {1, 2}) {
            List<PastRound> past = new Simulation(seed).past(12, v -> 3, People.GOOD);
            for (int t = 8; t <= past.size(); t++) {
                PolicyInput input = next(past.subList(0, t), 2, Allowance.UNLIMITED);

                assertThat(remembering.decide(input)).isEqualTo(policy.decide(input));
                assertThat(remembering.combine(input, responses(3))).isEqualTo(policy.combine(input, responses(3)));
            }
        }
    }

    @Test
    void thePaperSaysWhenNobodyAnswersTwiceAndItsEstimatorCannotServe() {
        PolicyInput input = next(new Simulation(1).past(30, v -> 2, People.GOOD), 2, Allowance.UNLIMITED);

        Decision decision = Policies.named("paper").decide(input);

        assertThat(decision.notes()).singleElement().asString().contains("pooled estimator");
        assertThat(decision.hires())
                .isEqualTo(Policies.named("paper-pooled").decide(input).hires());
    }

    @Test
    void thePaperAveragesWhoeverAnsweredWithTheMachine() {
        PoolTerms pool = new PoolTerms("crowd", 1, 9, Optional.of(new Moments(2.869, 1.846, 1.772)));
        PolicyInput input = next(List.of(), 2.15, Allowance.UNLIMITED, pool);
        Policy paper = Policies.named("paper");

        assertThat(paper.decide(input).n()).isEqualTo(5);
        assertThat(paper.combine(input, responses(3, 4, 6.5)).mean()).isCloseTo(4, within(1e-12));
        assertThat(paper.combine(input, List.of()).mean()).isEqualTo(2.5);
    }

    @Test
    void aCombinerSetsTheWeightsButNotWhoIsHired() {
        PolicyInput input = next(new Simulation(1).past(30, v -> 2, People.GOOD), 2, new Allowance(500, 200));
        Policy median = Policies.withCombiner(Policies.standard(), "median");

        assertThat(median.decide(input).hires())
                .isEqualTo(Policies.standard().decide(input).hires());
        assertThat(median.combine(input, responses(3, 25)).mean()).isEqualTo(3);
        assertThat(Combiners.forChangingCrowd())
                .allSatisfy(choice -> assertThat(Policies.withCombiner(median, choice.name())
                                .combine(input, responses(3, 4))
                                .mean())
                        .isBetween(2.5, 4.0));
    }

    @Test
    void refusesAnUnknownPolicyAndACombinerThatNeedsAFixedPanel() {
        assertThatThrownBy(() -> Policies.named("best")).hasMessageContainingAll("'best'", "nstar, paper");
        assertThatThrownBy(() -> Policies.named("nstar+regression")).hasMessageContaining("the same forecasters");
    }

    private static PolicyInput oddInput(Random random) {
        List<PoolTerms> pools = new ArrayList<>();
        for (String name : List.of("a", "b", "c").subList(0, random.nextInt(4))) {
            Moments anything = new Moments(random.nextInt(4), random.nextInt(4) - 1, random.nextInt(9) - 4);
            pools.add(new PoolTerms(
                    name,
                    50L * random.nextInt(5),
                    random.nextInt(6),
                    Optional.of(anything).filter(prior -> random.nextBoolean())));
        }
        List<PastRound> past = new Simulation(random.nextLong())
                .past(
                        random.nextInt(15),
                        variance -> random.nextInt(3),
                        new People("a", random.nextInt(2), 0, random.nextInt(2), 0),
                        new People("b", 1, 1e6, 1e6, 1e3));
        return new PolicyInput(
                Simulation.START.plus(past.size()),
                1 + random.nextInt(6),
                new Prediction(2.5, List.of(0.0, 1e-9, 1.0, 1e12).get(random.nextInt(4)), "simulated"),
                pools,
                random.nextInt(8),
                random.nextInt(5) == 0 ? Allowance.UNLIMITED : new Allowance(random.nextInt(600), random.nextInt(300)),
                past,
                random.nextLong());
    }
}
