package org.nstar.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberFormatsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.345678|2.35",
                "-0.4|−0.40",
                "0.04123|0.041",
                "312.44|312.4",
                "15210.3|15,210",
                "0|0.00",
                "-1e-12|0.00",
                "NaN|–"
            })
    void aNumberGetsAsManyDecimalsAsItsSizeNeeds(double value, String written) {
        assertThat(NumberFormats.number(value)).isEqualTo(written);
    }

    @Test
    void aPublishedValueKeepsItsDecimalsButAComputedOneIsRounded() {
        assertThat(NumberFormats.exact(324.368)).isEqualTo("324.368");
        assertThat(NumberFormats.exact(0.1 + 0.2)).isEqualTo("0.30");
    }

    @Test
    void aUnitFollowsEveryKnownNumber() {
        assertThat(NumberFormats.withUnit(2.5, "%")).isEqualTo("2.50%");
        assertThat(NumberFormats.withUnit(150, "thousands")).isEqualTo("150 thousands");
        assertThat(NumberFormats.withUnit(Double.NaN, "%")).isEqualTo("–");
    }

    @Test
    void anIntervalOfWholeNumbersHasNoDecimals() {
        assertThat(NumberFormats.rangeTo(40.0, 52.0, "")).isEqualTo("40\u00a0to\u00a052");
        assertThat(NumberFormats.rangeTo(199.0, 1255.0, "units")).isEqualTo("199\u00a0to\u00a01,255 units");
        assertThat(NumberFormats.rangeTo(2.0, 3.5, "%")).isEqualTo("2.00\u00a0to\u00a03.50%");
    }
}
