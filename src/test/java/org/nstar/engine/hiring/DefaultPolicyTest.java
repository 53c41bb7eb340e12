package org.nstar.engine.hiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.hiring.Simulation.next;
import static org.nstar.engine.hiring.Simulation.pool;
import static org.nstar.engine.hiring.Simulation.responses;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.Simulation.People;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Prediction;

class DefaultPolicyTest {
    private static final Policy POLICY = Policies.standard();
    private static final Policy FIRST = Policies.named("nstar@1");
    private static final List<PastRound> PAST = new Simulation(1).past(80, variance -> 3, People.GOOD);
    private static final Allowance ONE_A_ROUND = new Allowance(500, 100);

    @Test
    void asksMorePeopleTheLessSureTheMachineIs() {
        assertThat(POLICY.decide(next(PAST, 0.1, ONE_A_ROUND)).n()).isZero();
        assertThat(POLICY.decide(next(PAST, 1, ONE_A_ROUND)).n()).isBetween(1, 2);
        assertThat(POLICY.decide(next(PAST, 8, ONE_A_ROUND)).n()).isGreaterThan(2);
    }

    /** The same errors, but around an outcome that stands still while the machine jumps about. */
    private static PolicyInput amongSteadyPeople(double machineMean) {
        List<PastRound> steady = PAST.stream()
                .map(round -> {
                    double shift = 2.5 - round.outcome().orElseThrow();
                    List<PoolResponse> given = responses(round.responses().stream()
                            .mapToDouble(response -> response.value() + shift)
                            .toArray());
                    return new PastRound(
                            round.origin(),
                            2.5 + shift,
                            round.machineVariance(),
                            given,
                            1,
                            OptionalDouble.of(2.5),
                            round.published());
                })
                .toList();
        PolicyInput near = next(steady, 0.3, ONE_A_ROUND);
        Prediction machine = new Prediction(machineMean, 0.3, "simulated");
        return new PolicyInput(near.origin(), 1, machine, near.pools(), 5, ONE_A_ROUND, steady, 1);
    }

    @Test
    void aMachineFarFromPeopleNeverMakesTheForecastSurer() {
        Forecast agreed = POLICY.combine(amongSteadyPeople(2.5), responses(2.4, 2.6));
        Forecast disputed = POLICY.combine(amongSteadyPeople(5), responses(2.4, 2.6));

        assertThat(disputed.variance()).isGreaterThan(agreed.variance());
    }

    @Test
    void theFirstVersionAsksWhenTheMachineHasMovedFarFromPeopleWhoChangeTheirMindsSlowly() {
        PolicyInput near = amongSteadyPeople(2.5);
        PolicyInput far = amongSteadyPeople(5);

        assertThat(FIRST.decide(far).n()).isGreaterThan(FIRST.decide(near).n());
        assertThat(FIRST.decide(far).notes()).singleElement().asString().contains("far from what crowd said");
    }

    @Test
    void aLargerBudgetOrLargerSavingsLowerThePrice() {
        double price = POLICY.decide(next(PAST, 1, new Allowance(100, 100))).price();

        assertThat(POLICY.decide(next(PAST, 1, new Allowance(200, 200))).price())
                .isLessThan(price);
        assertThat(POLICY.decide(next(PAST, 1, new Allowance(2000, 100))).price())
                .isLessThan(price);
        assertThat(POLICY.decide(next(PAST, 1, Allowance.UNLIMITED)).price()).isZero();
    }

    @Test
    void theFirstVersionSavesForHardRoundsOnlyWhereSomeAreHarder() {
        List<PastRound> alike = PAST.stream()
                .map(r -> new PastRound(r.origin(), r.machineMean(), 1, r.responses(), 1, r.outcome(), r.published()))
                .toList();
        Allowance nothingSaved = new Allowance(100, 100);

        assertThat(FIRST.decide(next(alike, 0.9, nothingSaved)).n()).isEqualTo(1);
        assertThat(FIRST.decide(next(PAST, 0.4, nothingSaved)).n()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.4, 0.8, 1.5, 3, 9})
    void decidesAlikeInAnyUnitOfCostAndUnderAnyNames(double variance) {
        List<PastRound> renamed = changed(PAST, response -> new PoolResponse("anyone", "public", response.value()));

        Decision cents = POLICY.decide(next(PAST, variance, new Allowance(1110, 370), pool("crowd", 370)));
        Decision responses = POLICY.decide(next(renamed, variance, new Allowance(3, 1), pool("public", 1)));

        assertThat(cents.n()).isEqualTo(responses.n());
        assertThat(cents.machineWeight()).isEqualTo(responses.machineWeight());
        assertThat(cents.price() * 370).isCloseTo(responses.price(), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"50, 0101010", "100, 1110211", "300, 3333333"})
    void theFirstVersionSpendsEvenlyWhileNoOutcomeIsKnownAndAtTimesAsksTwoAtOnce(int perRound, String expected) {
        List<PastRound> past = new ArrayList<>();
        StringBuilder hired = new StringBuilder();
        long spent = 0;
        for (int t = 0; t < 7; t++) {
            double variance = t % 2 == 0 ? 5 : 0.2;
            PolicyInput input = next(past, variance, Allowance.carried(perRound, t + 1, spent));
            Decision decision = FIRST.decide(input);
            OptionalDouble unknown = OptionalDouble.empty();
            List<PoolResponse> given = responses(2, 3, 2.7).subList(0, decision.n());
            past.add(new PastRound(input.origin(), 2.5, variance, given, decision.chance(), unknown, unknown));
            spent += 100L * decision.n();
            hired.append(decision.n());
        }

        assertThat(hired).hasToString(expected);
    }

    @Test
    void aWildAnswerGetsNoWeightAndIsNamed() {
        PolicyInput input = next(PAST, 1, ONE_A_ROUND);

        Forecast alone = POLICY.combine(input, responses(25));
        Forecast amongOthers = POLICY.combine(input, responses(3, 25, 3.2));

        assertThat(alone.mean()).isEqualTo(2.5);
        assertThat(alone.notes()).singleElement().asString().contains("too far out");
        assertThat(amongOthers.mean())
                .isEqualTo(POLICY.combine(input, responses(3, 3.2)).mean());
    }

    @Test
    void aMajorityFarFromTheMachineIsHeardButOnlySoFar() {
        double mean = POLICY.combine(next(PAST, 1, ONE_A_ROUND), responses(25, 26, 250))
                .mean();

        assertThat(mean).isBetween(4.0, 8.0);
    }

    @Test
    void wildAnswersInThePastLeaveTheWeightsAsTheyWere() {
        int[] count = {0};
        List<PastRound> slips =
                changed(PAST, response -> ++count[0] % 15 == 0 ? new PoolResponse("slip", "crowd", 25) : response);

        assertThat(POLICY.combine(next(slips, 1, ONE_A_ROUND), responses(3, 4)).machineWeight())
                .isCloseTo(
                        POLICY.combine(next(PAST, 1, ONE_A_ROUND), responses(3, 4))
                                .machineWeight(),
                        within(0.05));
    }

    @Test
    void correctsAPoolThatRunsHigh() {
        List<PastRound> high = changed(PAST, response -> new PoolResponse("anyone", "crowd", response.value() + 1.5));

        Forecast forecast = POLICY.combine(next(high, 1, ONE_A_ROUND), responses(4, 4, 4));

        assertThat(forecast.mean()).isCloseTo(2.5, within(0.2));
        assertThat(forecast.machineWeight()).isLessThan(0.5);
        assertThat(forecast.notes()).singleElement().asString().contains("too high");
    }

    @Test
    void asksAUselessPoolOnlyByLotAndRecordsTheChance() {
        List<PastRound> noise = new Simulation(2).past(80, variance -> 3, new People("crowd", 1, 0, 9, 0));
        PolicyInput base = next(noise, 1, Allowance.UNLIMITED);

        List<Decision> decisions = IntStream.range(0, 1000)
                .mapToObj(seed -> POLICY.decide(new PolicyInput(
                        base.origin(), 1, base.machine(), base.pools(), 5, base.allowance(), noise, seed)))
                .toList();

        assertThat(decisions).allMatch(decision -> decision.chance() == 0.05);
        assertThat(decisions)
                .filteredOn(decision -> decision.n() > 0)
                .hasSizeBetween(30, 70)
                .allMatch(decision -> decision.ground() == Ground.EXPLORATION && decision.n() == 2);
    }

    @Test
    void buysFromThePoolThatGivesMostForTheMoney() {
        People experts = new People("experts", 0.3, 0.1, 0.05, 0);
        People crowd = new People("crowd", 0.6, 0.2, 0.6, 0);
        List<PastRound> past = new Simulation(3).past(120, variance -> 3, experts, crowd);
        Allowance allowance = new Allowance(2000, 200);

        Decision sameFee = POLICY.decide(next(past, 1, allowance, pool("experts", 100), pool("crowd", 100)));
        Decision dearExperts = POLICY.decide(next(past, 1, allowance, pool("experts", 1500), pool("crowd", 20)));

        assertThat(sameFee.hires().get(0).people()).isPositive();
        assertThat(sameFee.hires().get(1).people()).as("%s", sameFee).isZero();
        assertThat(dearExperts.hires().get(0).people()).isZero();
        assertThat(dearExperts.hires().get(1).people()).isGreaterThan(2);
    }

    @Test
    void repairsAPriorThatIsNoCovarianceAndSaysSo() {
        PoolTerms impossible = new PoolTerms("crowd", 100, 9, Optional.of(new Moments(1, 2, 5)));

        Decision decision = POLICY.decide(next(List.of(), 1, ONE_A_ROUND, impossible));

        Moments moments = decision.hires().get(0).estimate().moments();
        assertThat(moments.humanVariance()).isGreaterThan(moments.humanCovariance());
        assertThat(moments.humanCovariance()).isGreaterThan(Math.pow(moments.crossCovariance(), 2));
        assertThat(decision.notes()).singleElement().asString().contains("prior for crowd");
    }

    @Test
    void widensTheIntervalOfAMachineThatIsTooSure() {
        List<PastRound> tooSure = PAST.stream()
                .map(r -> new PastRound(
                        r.origin(),
                        r.machineMean(),
                        r.machineVariance() / 25,
                        List.of(),
                        0,
                        r.outcome(),
                        r.published()))
                .toList();

        Forecast forecast = POLICY.combine(next(tooSure, 1.0 / 25, ONE_A_ROUND), List.of());

        assertThat(forecast.high() - forecast.mean()).isCloseTo(Intervals.NORMAL_80, within(0.25));
    }

    @Test
    void aMachineThatHasBeenRightButForRoundingLeavesMomentsAndIntervalInScale() {
        List<PastRound> flat = PAST.stream()
                .map(r -> new PastRound(
                        r.origin(), 2.5, 1, responses(2.4, 2.8), 1, OptionalDouble.of(2.5 + 1e-15), r.published()))
                .toList();
        PolicyInput input = next(flat, 1, ONE_A_ROUND);

        Forecast forecast = POLICY.combine(input, responses(2.6));

        assertThat(forecast.high() - forecast.mean()).isLessThan(Intervals.NORMAL_80);
        assertThat(POLICY.decide(input).hires().get(0).estimate().moments().humanVariance())
                .isLessThan(1);
    }

    @Test
    void previewsWhatABudgetWouldHaveBoughtFromHindcastsAlone() {
        List<PastRound> hindcasts = new Simulation(4).past(40, variance -> 0);

        BudgetPreview small = BudgetPreview.of(POLICY, next(hindcasts, 1, new Allowance(0, 50)))
                .orElseThrow();
        BudgetPreview large = BudgetPreview.of(POLICY, next(hindcasts, 1, new Allowance(0, 200)))
                .orElseThrow();

        assertThat(small.cost()).isBetween(1500L, 2000L).isEqualTo(100L * small.responses());
        assertThat(large.cost()).isBetween(6000L, 8000L);
        assertThat(List.of(large.fullRmse(), large.expectedRmse(), small.expectedRmse(), small.machineRmse()))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(small.onPrior()).isTrue();
        assertThat(BudgetPreview.of(POLICY, next(List.of(), 1, ONE_A_ROUND))).isEmpty();
    }

    private static List<PastRound> changed(List<PastRound> past, UnaryOperator<PoolResponse> change) {
        return past.stream()
                .map(round -> new PastRound(
                        round.origin(),
                        round.machineMean(),
                        round.machineVariance(),
                        round.responses().stream().map(change).toList(),
                        round.chance(),
                        round.outcome(),
                        round.published()))
                .toList();
    }
}
