package org.nstar.engine.distribution;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Target;
import org.nstar.engine.series.TargetWindow;

/**
 * The values that a number can take. Both ends are included, and an open end is infinite.
 *
 * @param whole whether only whole numbers occur, as in a count; the ends are then moved inwards to whole numbers
 */
public record Bounds(double min, double max, boolean whole) {
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    public Bounds {
        if (!(min < Double.POSITIVE_INFINITY && max > Double.NEGATIVE_INFINITY)) {
            throw new InvalidInputException("A bound must be a number, not " + min + " to " + max + ".");
        }
        if (whole ? Math.ceil(min) > Math.floor(max) : min > max) {
            throw new InvalidInputException("No " + (whole ? "whole number" : "value") + " is at least "
                    + Figures.plain(min) + " and at most " + Figures.plain(max) + ". Check the bounds.");
        }
        // Adding zero turns -0 into 0.
        min = (whole ? Math.ceil(min) : min) + 0.0;
        max = (whole ? Math.floor(max) : max) + 0.0;
    }

    /** Whether the value lies between the ends. A mean of counts does, though it is not whole. */
    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** The nearest value between the ends, whole or not. */
    public double clamp(double value) {
        return Math.max(min, Math.min(max, value));
    }

    /** The nearest value that can occur. */
    public double nearest(double value) {
        return clamp(whole ? Math.floor(value + 0.5) : value);
    }

    /** These bounds of a series, as bounds of a target that starts from the value {@code start}. */
    public Bounds of(Target target, double start) {
        double least = target.isRatio() ? Math.max(0, min) : min;
        boolean stillWhole = whole && !target.isRatio() && (target == Target.LEVEL || start == Math.rint(start));
        return new Bounds(target.between(start, least), target.between(start, max), stillWhole);
    }

    /** These bounds of a series, as bounds of a target, given the values that are {@link TargetWindow#known known}. */
    public Bounds of(TargetWindow window, IntToDoubleFunction known) {
        Target target = window.target();
        double least = target.isRatio() ? Math.max(0, min) : min;
        DoubleBinaryOperator value = (end, base) ->
                window.valueOn(ahead -> ahead <= 0 ? known.applyAsDouble(ahead) : ahead >= window.first() ? end : base);
        boolean stillWhole =
                whole && !target.isRatio() && target != Target.YEAR_MEAN && value.applyAsDouble(0, 0) % 1 == 0;
        return new Bounds(value.applyAsDouble(least, max), value.applyAsDouble(max, least), stillWhole);
    }
}
