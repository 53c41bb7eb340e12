package org.nstar.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.lines;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;

class TablesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,Actual~1.5,1~,2~-3,4",
                "Forecasts~~month;a;Actual~2024-01;1,5;1~2024-02;NA;2~2024-03;(3);4~Total;-1,5;7~Source: us",
                "month,a,Actual~,-,-~2024-03,-3,4~2024-02,.,2~2024-01,1.5,1",
                "month,a,Actual~date,GWh,MWh~2024-01,1.5,1~2024-02,,2~2024-03,-3,4",
                ",year,label,a,Actual~0,2021,x,1.5,1~1,2022,y,,2~2,2023,z,-3,4",
                "t,a,Actual~1,1.5,1~2,,2~3,-3,4",
                "yyyymm,a,Actual~202311,1.5,1~202312,,2~202401,-3,4"
            })
    void aNumberTableKeepsOnlyItsColumnsOfNumbersOldestFirst(String file) {
        NumberTable table = NumberTable.read(lines(file), Choices.NONE);

        assertThat(table.names()).containsExactly("a", "Actual");
        assertThat(table.column("a")).containsExactly(1.5, Double.NaN, -3);
        assertThat(table.column("actual")).containsExactly(1, 2, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b~1,2~y,3~4,5 | row 3, column A: 'y' is not a number
            a,a,b~1,2,3     | needs a name of its own
            1,2~3,4         | needs a row of column names
            b,c~1,2         | no column of numbers named 'a'. Choose from 'b', 'c'
            """)
    void aBadNumberTableIsRefused(String file, String message) {
        assertThatThrownBy(() -> NumberTable.read(lines(file), Choices.NONE).column("a"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            origin,q0,q0.1,q0.9,q1~2024-01,0,1,2,3 | {0.1=1.0, 0.9=2.0}
            origin,q1,q50,q99~2024-01,1,2,3        | {0.01=1.0, 0.5=2.0, 0.99=3.0}
            """)
    void theOtherLevelsShowWhetherLevelOneIsTheMaximum(String file, String quantiles) {
        assertThat(ForecastTable.read(lines(file), Frequency.MONTHLY, Choices.NONE)
                        .rows()
                        .get(0)
                        .quantiles())
                .hasToString(quantiles);
    }

    @Test
    void forecastsHaveAMeanWithAVarianceOrQuantiles() {
        ForecastTable.Row normal = ForecastTable.read(
                        lines("Origin;Mean;SD~2024-02;9;1~2024-01;2,5;0,5"), Frequency.MONTHLY, Choices.NONE)
                .rows()
                .get(0);
        ForecastTable.Row quantiles = ForecastTable.read(
                        lines("origin,q0.1,p50,97.5%~2024Q1,1,2,4"), Frequency.QUARTERLY, Choices.NONE)
                .rows()
                .get(0);

        assertThat(normal.origin()).isEqualTo(Period.month(2024, 1));
        assertThat(normal.mean()).hasValue(2.5);
        assertThat(normal.variance()).hasValue(0.25);
        assertThat(quantiles.quantiles()).hasToString("{0.1=1.0, 0.5=2.0, 0.975=4.0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            origin,mean,variance~2024-01,1,0             | above zero
            origin,mean,sd~2024-01,1,-1                  | above zero
            origin,mean~2024-01,1                        | has no variance
            origin,q10,q90~2024-01,2,1                   | a higher quantile has a lower value
            origin,mean,variance~2024-01,1,1~2024-01,2,1 | row 3: a second, different forecast
            origin,mean,variance~2024Q1,1,1              | is a quarter, but the series is monthly
            """)
    void badForecastsAreRefused(String file, String message) {
        assertThatThrownBy(() -> ForecastTable.read(lines(file), Frequency.MONTHLY, Choices.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
