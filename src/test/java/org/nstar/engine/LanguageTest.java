package org.nstar.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.table.TypedNumbers;
import org.nstar.platform.money.Money;
import org.nstar.platform.web.page.Form;

class LanguageTest {
    private static final Language GERMAN = Language.of("de").orElseThrow();
    private static final Language JAPANESE = Language.of("ja").orElseThrow();

    @Test
    void periodsAndMoneyAreWrittenAsEachLanguageWritesThem() {
        List<Worded> values = List.of(
                Period.month(2026, 3),
                Period.quarter(2026, 2),
                Period.week(2026, 1),
                Money.of(125050, "EUR"),
                Money.of(1250, "JPY"));

        assertThat(values)
                .map(value -> value.in(Language.ENGLISH))
                .containsExactly("March 2026", "Q2 2026", "week 1 of 2026", "€1,250.50", "¥1,250");
        assertThat(values)
                .map(value -> value.in(GERMAN))
                .containsExactly("März 2026", "Q2 2026", "KW 1/2026", "1.250,50\u00a0€", "1.250\u00a0¥");
        assertThat(values)
                .map(value -> value.in(JAPANESE))
                .containsExactly("2026年3月", "2026年第2四半期", "2026年第1週", "€1,250.50", "￥1,250");
    }

    @Test
    void numbersAndPluralsFollowTheAddresseeAndThenTheReaderAgain() {
        assertThat(Messages.in(
                        GERMAN,
                        () -> List.of(
                                NumberFormats.withUnit(-2.5, "%"),
                                NumberFormats.number(15210),
                                Messages.say("timeMinutes", 1),
                                Messages.say("timeMinutes", 2))))
                .containsExactly("−2,50\u00a0%", "15.210", "1 Minute", "2 Minuten");
        assertThat(NumberFormats.withUnit(-2.5, "%")).isEqualTo("−2.50%");
    }

    @Test
    void aTypedNumberIsInDoubtOnlyIfTheReaderMightMeanThousands() {
        assertThat(TypedNumbers.parse("1.234")).isEqualByComparingTo("1.234");
        assertThat(Messages.in(GERMAN, () -> TypedNumbers.parse("1,234"))).isEqualByComparingTo("1.234");
        assertThat(Messages.in(GERMAN, () -> TypedNumbers.parse("1.234,5"))).isEqualByComparingTo("1234.5");
        assertThat(Messages.in(JAPANESE, () -> TypedNumbers.parse("－２．５％"))).isEqualByComparingTo("-2.5");
        assertThatThrownBy(() -> Messages.in(GERMAN, () -> Form.decimal("1.234")))
                .hasMessageEndingWith("Schreiben Sie 1,234 oder 1234.");
    }

    @Test
    void whatAJapaneseKeyboardTypesIsReadAndIsAdvisedOnInPlainDigits() {
        assertThat(List.of("ー２。５", "ｰ2.5", "▲2.5", "△２．５"))
                .map(TypedNumbers::parse)
                .containsOnly(new BigDecimal("-2.5"));
        assertThatThrownBy(() -> Messages.in(JAPANESE, () -> Form.decimal("１、７１０")))
                .hasMessageContaining("1.710 または 1710");
    }
}
