package org.nstar.engine.hiring.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.paper.PaperRule.Plan;

class PaperRuleTest {
    private static final Moments LIVINGSTON = new Moments(2.869, 1.846, 1.772);

    @Test
    void hiresInThreeOfThePapersSeventeenRounds() {
        List<Plan> plans = DoubleStream.of(
                        1.53, 2.15, 2.81, 1.63, 0.90, 1.72, 1.15, 1.22, 2.12, 1.65, 1.35, 1.33, 1.28, 1.21, 1.45, 1.07,
                        0.96)
                .mapToObj(variance -> new PaperRule(variance, LIVINGSTON).best(5, 0))
                .toList();

        assertThat(plans).extracting(Plan::n).containsExactly(0, 5, 5, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0, 0, 0);
        assertThat(plans).allMatch(Plan::useMachine);
        assertThat(plans.get(1).expectedMse()).isCloseTo(1.976, within(5e-4));
        assertThat(plans.get(2).expectedMse()).isCloseTo(1.9943, within(5e-5));
        assertThat(plans.get(8).expectedMse()).isCloseTo(1.9751, within(5e-5));
    }

    @Test
    void leavesOutAMachineThatOnlyDoesHarm() {
        Plan plan = new PaperRule(10, LIVINGSTON).best(5, 0);

        assertThat(plan.useMachine()).isFalse();
        assertThat(plan.expectedMse()).isCloseTo(2.0506, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,3", "3,5", "4,7", "6,11"})
    void findsTheInteriorMinimum(double variance, int thirds) {
        assertThat(new PaperRule(variance, new Moments(3, 2, 0)).interiorMinimum())
                .hasValueCloseTo(thirds / 3.0, within(1e-12));
        assertThat(new PaperRule(variance, LIVINGSTON).interiorMinimum()).isEmpty();
    }

    @Test
    void aTieOfNobodyAndEverybodyGoesToEverybodyAndAnyOtherToFewer() {
        assertThat(new PaperRule(0.1, new Moments(0.1, 0.1, 0.1)).best(5, 0).n())
                .isEqualTo(5);
        // One person and two both give 6.
        assertThat(new PaperRule(14, new Moments(10, 10, 0)).best(5, 0).n()).isEqualTo(1);
    }

    @Property(seed = "1")
    void agreesWithSummingTheCovarianceMatrixForEveryN(
            @ForAll @DoubleRange(min = 0.01, max = 9) double variance,
            @ForAll @DoubleRange(max = 5) double covariance,
            @ForAll @DoubleRange(max = 5) double own,
            @ForAll @DoubleRange(min = -1, max = 1) double correlation,
            @ForAll @IntRange(max = 12) int most,
            @ForAll @DoubleRange(max = 0.2) double price) {
        Moments moments = new Moments(covariance + own, covariance, correlation * Math.sqrt(variance * covariance));
        double least = variance;
        for (int n = 1; n <= most; n++) {
            least = Math.min(least, Math.min(mse(variance, moments, 0, n), mse(variance, moments, 1, n)) + price * n);
        }

        Plan plan = new PaperRule(variance, moments).best(most, price);

        assertThat(plan.n()).isBetween(0, most);
        assertThat(plan.expectedMse())
                .isCloseTo(mse(variance, moments, plan.useMachine() ? 0 : 1, plan.n()), within(1e-9))
                .isCloseTo(least - price * plan.n(), within(1e-9));
    }

    /** Of the plain mean of members first..last, where member 0 is the machine. */
    private static double mse(double variance, Moments moments, int first, int last) {
        double sum = 0;
        for (int i = first; i <= last; i++) {
            for (int j = first; j <= last; j++) {
                if (i == 0 || j == 0) {
                    sum += i == j ? variance : moments.crossCovariance();
                } else {
                    sum += i == j ? moments.humanVariance() : moments.humanCovariance();
                }
            }
        }
        return sum / Math.pow(last - first + 1, 2);
    }
}
