package org.nstar.format;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import org.nstar.engine.Figures;

/** Numbers as pages write them, in the reader's language. In a template, {@code {x.withUnit('%')}} calls {@code withUnit(x, "%")}. */
@TemplateExtension
public final class NumberFormats {
    /** Stands for a number that is not known. */
    public static final String NONE = "–";

    private static final int MOST_DECIMALS = 8;

    private NumberFormats() {}

    /** A count in full, and anything else to about three or four figures: 0.041, 2.35, 312.4, 15,210. */
    public static String number(Number value) {
        if (value instanceof Integer || value instanceof Long) {
            return String.format(Messages.language().locale(), "%,d", value).replace('-', '−');
        }
        return fixed(value, decimalsFor(value.doubleValue()));
    }

    public static String fixed(Number value, int decimals) {
        double number = value.doubleValue();
        if (!Double.isFinite(number)) {
            return NONE;
        }
        String size = String.format(Messages.language().locale(), "%,." + decimals + "f", Math.abs(number));
        return number < 0 && !size.matches("[0.,]+") ? "−" + size : size;
    }

    /** With every decimal that it has, for a value that someone typed or published. */
    public static String exact(Number value) {
        return fixed(value, decimalsOf(value));
    }

    /** How many decimals {@link #exact} writes. A value with very many was computed, and is rounded as usual. */
    public static int decimalsOf(Number value) {
        double number = value.doubleValue();
        int decimals = Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().scale()
                : 0;
        return decimals > MOST_DECIMALS ? decimalsFor(number) : Math.max(0, decimals);
    }

    public static String signed(Number value) {
        return (value.doubleValue() > 0 ? "+" : "") + number(value);
    }

    /** As in {@code 2.35%} and {@code 312.4 index points}. */
    public static String withUnit(Number value, String unit) {
        return unit(number(value), unit);
    }

    /** As in {@code 1.20 to 3.40%} and {@code 40 to 52}, which a line does not break. */
    public static String rangeTo(Number low, Number high, String unit) {
        return unit(Messages.say("rangeUnbroken", endBeside(low, high), endBeside(high, low)), unit);
    }

    /** One end of an interval, which has no decimals if both ends are whole. */
    public static String endBeside(Number end, Number other) {
        return end.doubleValue() % 1 == 0 && other.doubleValue() % 1 == 0 ? fixed(end, 0) : number(end);
    }

    /** Puts a unit after a number that is already written. */
    public static String unit(String number, String unit) {
        if (unit.isEmpty() || number.equals(NONE)) {
            return number;
        }
        return number + gapBefore(unit) + unit;
    }

    /** What stands between a number and this unit. */
    public static String gapBefore(String unit) {
        return unit.startsWith("%") ? Messages.say("gapBeforePercent") : " ";
    }

    /** A fraction, as in {@code 14%} for 0.14. */
    public static String percent(Number fraction) {
        double percent = 100 * fraction.doubleValue();
        return unit(fixed(percent, percent != 0 && Math.abs(percent) < 0.95 ? 1 : 0), "%");
    }

    public static String asPValue(Number value) {
        return Figures.pValue(value.doubleValue());
    }

    /** As in {@code 3 rounds}. */
    public static String counted(Number count, String noun) {
        return countedAs(count, noun, noun + "s");
    }

    /** As in {@code 3 people}. */
    public static String countedAs(Number count, String one, String many) {
        return number(count) + " " + (count.doubleValue() == 1 ? one : many);
    }

    private static int decimalsFor(double value) {
        double size = Math.abs(value);
        if (size >= 100) {
            return size >= 1000 ? 0 : 1;
        }
        return size >= 0.1 || size < 1e-7 ? 2 : Math.min(MOST_DECIMALS, 1 - (int) Math.floor(Math.log10(size)));
    }
}
