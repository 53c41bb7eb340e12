package org.nstar.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.machine.Examples.predict;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

class MachinesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            default                                    | blend@2
            blend@1                                    | blend@1
            ARMA + naive@1                             | arma@1+naive@1
            lstm(width=16, layers=2)                   | lstm(layers=2,width=16)@1
            committee                                  | committee(combiner=mean@1)@1
            committee(combiner=best(window=9,prior=2)) | committee(combiner=best(prior=2,window=9)@1)@1
            """)
    void aVersionedNameGivesTheSameMachineBack(String typed, String stored) {
        assertThat(Machines.named(typed).name()).isEqualTo(stored);
        assertThat(Machines.named(stored).name()).isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prophet                  | Choose from blend, lstm, committee, arma, naive
            arma@2                   | no machine named 'arma@2'
            arma+                    | is not a machine's name
            lstm(width=4,width=5)    | Give it once
            lstm(depth=2)            | It takes layers, width, epochs
            lstm(width=0)            | from 1 to 128
            committee(combiner=vote) | is not a combiner
            """)
    void aBadNameIsRefusedWithItsRemedy(String typed, String advice) {
        assertThatThrownBy(() -> Machines.named(typed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void aMixturesVarianceIncludesItsPartsDisagreement() {
        Prediction mixed = Mixture.of(List.of(new Prediction(1, 2, "a"), new Prediction(5, 4, "b")));

        assertThat(mixed).isEqualTo(new Prediction(3, 3 + 4, "a+b"));
    }

    @Test
    void naiveRepeatsTheLastChangeWithItsOwnMeanSquaredError() {
        Series series = Series.of(Period.year(2000), 1, 2, 4, 8);

        assertThat(predict("naive", series, Target.CHANGE, 1)).isEqualTo(new Prediction(4, (1 + 4) / 2.0, "naive@1"));
        assertThat(predict("naive", series, Target.LEVEL, 1))
                .isEqualTo(new Prediction(8, (1 + 4 + 16) / 3.0, "naive@1"));
    }

    @Test
    void naiveMatchesTheReferenceOnUsInflation() {
        Series cpi = Examples.cpi().upTo(Period.month(2007, 12));

        assertThat(predict("naive", cpi, Target.LOG_CHANGE, 12).mean()).isCloseTo(4.0266, within(1e-4));
    }
}
