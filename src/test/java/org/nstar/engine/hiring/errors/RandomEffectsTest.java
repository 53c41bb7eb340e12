package org.nstar.engine.hiring.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.Simulation;
import org.nstar.engine.hiring.Simulation.People;
import org.nstar.engine.hiring.paper.MomentEstimator;

class RandomEffectsTest {
    /** Far from the prior, whose moments are 1.25, 1 and 0.8. */
    private static final People PEOPLE = new People("crowd", 0.3, 0.4, 0.9, 0);

    @Test
    void recoversTheMomentsOfPeopleWhoAnswerOnce() {
        assertRecovered(fit(new Simulation(1).past(8000, variance -> 3, PEOPLE)).moments());
    }

    @Test
    void recoversThemWhenMostRoundsHaveOneAnswer() {
        int[] round = {0};
        DoubleToIntFunction seldomTwo = variance -> round[0]++ % 4 == 0 ? 2 : 1;

        assertRecovered(fit(new Simulation(2).past(20_000, seldomTwo, PEOPLE)).moments());
    }

    @Test
    void recoversThemWhenPeopleAreHiredOnlyInHardRoundsWherePlainMeansDoNot() {
        List<PastRound> past = new Simulation(3).past(30_000, variance -> variance > 1.3 ? 3 : 0, PEOPLE);
        MomentEstimator pooled = MomentEstimator.pooled();
        past.forEach(pooled::add);

        assertRecovered(fit(past).moments());
        assertThat(pooled.moments().orElseThrow().humanCovariance())
                .isGreaterThan(2 * PEOPLE.moments().humanCovariance());
    }

    @Test
    void tellsNoiseThatStaysTheSameFromNoiseThatGrowsWithTheMachinesVariance() {
        Random random = new Random(5);
        List<PoolRound> rounds = new ArrayList<>();
        double[] departures = new double[20_000];
        for (int t = 0; t < departures.length; t++) {
            double difficulty = t % 2 == 0 ? 0.2 : 1.8;
            double common = Math.sqrt(0.5 * difficulty) * random.nextGaussian();
            double noise = Math.sqrt(0.9 + 0.3 * difficulty);
            List<PoolResponse> responses = Simulation.responses(
                    common + noise * random.nextGaussian(), common + noise * random.nextGaussian());
            OutlierFilter.Kept kept = OutlierFilter.apply("crowd", responses, 0, 100);
            rounds.add(new PoolRound(kept, difficulty, Double.NaN, Double.NaN, 1));
            departures[t] = kept.mean();
        }

        Variances found = Variances.fit(rounds, departures, 0.4, 0.25);

        assertThat(found.shared()).isCloseTo(0.5, within(0.04));
        assertThat(found.steadyOwn()).isCloseTo(0.9, within(0.04));
        assertThat(found.growingOwn()).isCloseTo(0.3, within(0.04));
    }

    @Test
    void standardErrorsCoverTheTruthAboutAsOftenAsTheyClaim() {
        long covered = IntStream.range(0, 200)
                .mapToObj(seed -> fit(new Simulation(seed).past(200, variance -> 3, PEOPLE)))
                .filter(estimate -> Math.abs(estimate.moments().crossCovariance() - PEOPLE.machineShare())
                        < 1.96 * estimate.standardErrors().orElseThrow().crossCovariance())
                .count();

        assertThat(covered).isBetween(160L, 198L);
    }

    @Test
    void findsABiasAndSeesNoneWhereThereIsNone() {
        People high = new People("crowd", 0.5, 0.2, 0.3, 1.5);

        assertThat(fit(new Simulation(4).past(100, variance -> 2, high)).bias()).isCloseTo(1.5, within(0.2));
        assertThat(fit(new Simulation(4).past(100, variance -> 2, People.GOOD)).bias())
                .isZero();
    }

    /** With the machine's true variances, and no ageing. */
    private static Estimate fit(List<PastRound> past) {
        OutlierFilter filterOutliers = new OutlierFilter("crowd");
        List<PoolRound> rounds = new ArrayList<>();
        for (PastRound round : past) {
            OutlierFilter.Kept kept =
                    filterOutliers.learn(round.responses(), round.machineMean(), round.machineVariance());
            if (kept.count() > 0) {
                double miss = round.outcome().orElseThrow() - round.machineMean();
                rounds.add(new PoolRound(kept, round.machineVariance(), Double.NaN, miss, 1));
            }
        }
        return RandomEffects.fit(rounds, new double[0], CrowdErrors.standard(1), 1)
                .estimate();
    }

    private static void assertRecovered(Moments found) {
        Moments truth = PEOPLE.moments();
        assertThat(found.humanVariance()).isCloseTo(truth.humanVariance(), within(0.06));
        assertThat(found.humanCovariance()).isCloseTo(truth.humanCovariance(), within(0.06));
        assertThat(found.crossCovariance()).isCloseTo(truth.crossCovariance(), within(0.06));
    }
}
