package org.nstar.platform.money;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.Currency;
import java.util.Locale;
import org.nstar.engine.Language;
import org.nstar.engine.Worded;
import org.nstar.platform.input.Refusal;

/** An amount in whole minor units of its currency. Arithmetic never rounds unasked, overflows or mixes currencies. */
public record Money(long minor, Currency currency) implements Comparable<Money>, Worded {
    /** What a fund of unpaid staff counts: one person's answer to one item. ISO 4217 keeps this code for no currency. */
    public static final Currency ANSWERS = Currency.getInstance("XXX");

    /** Far above any budget, and far enough below a long's limit that sums are safe. */
    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(12);

    public static Money of(long minor, String currency) {
        return new Money(minor, Currency.getInstance(currency));
    }

    public static Money zero(Currency currency) {
        return new Money(0, currency);
    }

    /** An amount that someone gave in major units, such as 2.50. Refused if negative or finer than the currency. */
    public static Money given(String field, BigDecimal major, Currency currency) {
        int decimals = decimals(currency);
        if (major.signum() < 0 || major.compareTo(LARGEST) > 0) {
            throw Refusal.invalid(field, "The amount must be from 0 to 1,000,000,000,000.");
        }
        if (major.stripTrailingZeros().scale() > decimals) {
            throw Refusal.invalid(
                    field,
                    (currency.equals(ANSWERS) ? "Numbers of answers" : "Amounts in " + currency) + " have "
                            + (decimals == 0 ? "no" : "at most " + decimals) + " decimals.");
        }
        return new Money(major.movePointRight(decimals).longValueExact(), currency);
    }

    /** A currency that someone gave by its ISO 4217 code. */
    public static Currency currency(String field, String code) {
        return Currency.getAvailableCurrencies().stream()
                .filter(currency -> currency.getCurrencyCode().equalsIgnoreCase(code.strip()))
                .filter(currency -> currency.getDefaultFractionDigits() >= 0)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(field, "'" + code + "' is not a currency code such as USD or EUR."));
    }

    public BigDecimal major() {
        return BigDecimal.valueOf(minor, decimals(currency));
    }

    public Money plus(Money other) {
        return new Money(Math.addExact(minor, same(other).minor), currency);
    }

    public Money minus(Money other) {
        return new Money(Math.subtractExact(minor, same(other).minor), currency);
    }

    public Money times(long count) {
        return new Money(Math.multiplyExact(minor, count), currency);
    }

    public Money times(BigDecimal factor, RoundingMode rounding) {
        return new Money(
                BigDecimal.valueOf(minor).multiply(factor).setScale(0, rounding).longValueExact(), currency);
    }

    @JsonIgnore
    public boolean isPositive() {
        return minor > 0;
    }

    @Override
    public int compareTo(Money other) {
        return Long.compare(minor, same(other).minor);
    }

    /** As in {@code $1,250.00}. */
    @Override
    public String toString() {
        if (currency.equals(ANSWERS)) {
            return String.format(Locale.US, "%,d answer%s", minor, minor == 1 ? "" : "s");
        }
        return in(Language.ENGLISH);
    }

    @Override
    public String in(Language language) {
        NumberFormat format = NumberFormat.getCurrencyInstance(language.locale());
        format.setCurrency(currency);
        format.setMinimumFractionDigits(currency.getDefaultFractionDigits());
        format.setMaximumFractionDigits(currency.getDefaultFractionDigits());
        return format.format(major());
    }

    private static int decimals(Currency currency) {
        return Math.max(0, currency.getDefaultFractionDigits());
    }

    private Money same(Money other) {
        if (!other.currency.equals(currency)) {
            throw new IllegalArgumentException("Cannot mix " + currency + " with " + other.currency);
        }
        return other;
    }
}
