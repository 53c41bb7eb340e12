package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.machine.Examples.predict;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.linear.ArmaModel;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class ArmaTest {
    @ParameterizedTest
    @CsvSource({
        "2007-12, 0.0567, 0.9443, -0.5700, 2.0299, 4.0604",
        "2019-12, 0.0479, 0.9454, -0.6343, 1.3000, 2.6483",
        "2024-12, 0.0616, 0.9312, -0.6006, 1.5239, 3.0835"
    })
    void matchesTheReferenceOnUsInflation(String origin, double mu, double phi, double psi, double half, double year) {
        Series cpi = Examples.cpi().upTo(Period.parse(origin));
        Trajectory trajectory = Trajectory.of(new ForecastInput(cpi, Target.LOG_CHANGE, 12, 1));

        ArmaModel model = ArmaModel.fit(ArmaModel.steps(trajectory.levels(), trajectory.end(), 3));

        assertThat(new double[] {model.mu(), model.phi(), model.psi()})
                .containsExactly(new double[] {mu, phi, psi}, within(0.001));
        assertThat(predict("arma", cpi, Target.LOG_CHANGE, 6).mean()).isCloseTo(half, within(0.001));
        assertThat(predict("arma", cpi, Target.LOG_CHANGE, 12).mean()).isCloseTo(year, within(0.001));
    }

    @Test
    void givesARandomWalkTheVarianceOfItsSummedSteps() {
        Random random = new Random(1);
        double[] level = {0};
        Series walk = Examples.of(Frequency.MONTHLY, 6000, t -> level[0] += 2 * random.nextGaussian());

        assertThat(predict("arma", walk, Target.CHANGE, 5).variance()).isCloseTo(5 * 4, within(2.0));
    }
}
