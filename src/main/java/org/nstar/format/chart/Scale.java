package org.nstar.format.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;

/** The stretch of values that an axis spans. */
record Scale(double least, double most) {
    private static final double[] ROUND_STEPS = {1, 2, 5, 10};
    private static final int MOST_GROUPS = 4;

    /** Never empty: a single value gets room on either side. */
    static Scale spanning(double least, double most, double margin) {
        boolean flat = most - least <= 1e-9 * Math.abs(most);
        return flat ? new Scale(least - margin, most + margin) : new Scale(least, most);
    }

    /** From 0 at the least value to 1 at the most. */
    double fraction(double value) {
        return (value - least) / (most - least);
    }

    Scale padded(double margin) {
        return new Scale(least - margin, most + margin);
    }

    /** The least round step that divides this into at most so many parts. */
    double step(int parts) {
        double rough = (most - least) / parts;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        for (double round : ROUND_STEPS) {
            if (round * power >= rough) {
                return round * power;
            }
        }
        return 10 * power;
    }

    Scale widenedTo(double step) {
        return new Scale(Math.floor(least / step + 1e-9) * step, Math.ceil(most / step - 1e-9) * step);
    }

    List<Double> multiplesOf(double step) {
        return LongStream.rangeClosed((long) Math.ceil(least / step - 1e-6), (long) Math.floor(most / step + 1e-6))
                .mapToObj(multiple -> multiple * step)
                .toList();
    }

    /** With just the decimals that the step needs. Large numbers are shortened, as in {@code 2.5M} or {@code 250万}. */
    static String label(double value, double step) {
        int digits = Integer.parseInt(Messages.say("numberShortenedByDigits"));
        int groups = step < Math.pow(10, digits) ? 0 : Math.min(MOST_GROUPS, (int) (Math.log10(step) + 1.01) / digits);
        double unit = Math.pow(10, digits * groups);
        int decimals = new BigDecimal(Float.toString((float) (step / unit)))
                .stripTrailingZeros()
                .scale();
        return value == 0 && groups > 0
                ? "0"
                : Messages.say("numberShortened", NumberFormats.fixed(value / unit, Math.max(0, decimals)), groups);
    }
}
