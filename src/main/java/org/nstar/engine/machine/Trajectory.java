package org.nstar.engine.machine;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/**
 * A problem's history as machines work on it: without gaps, and as 100 times its logarithm where it moves by ratios.
 * Whatever the target, a machine forecasts the <em>move</em> of these levels over the horizon.
 */
final class Trajectory {
    private static final double LARGEST = 1e60;
    private static final int GAPS_NAMED = 3;
    private static final double ROUNDING = 1e-12;
    private static final double NOMINAL_ERROR = 0.001;

    private final ForecastInput input;
    private final boolean logarithmic;
    private final double[] values;
    private final double[] levels;

    private Trajectory(ForecastInput input, double[] values, boolean logarithmic) {
        this.input = input;
        this.values = values;
        this.logarithmic = logarithmic;
        double[] scaled = logarithmic
                ? Arrays.stream(values).map(v -> 100 * StrictMath.log(v)).toArray()
                : values;
        this.levels = Series.of(input.history().first(), scaled).toBridgedArray();
    }

    /** Logarithmic if the target is a ratio. */
    static Trajectory of(ForecastInput input) {
        requireForecastable(input);
        return new Trajectory(input, input.history().toArray(), input.target().isRatio());
    }

    static void requireForecastable(ForecastInput input) {
        double[] values = input.history().toArray();
        if (input.target().isRatio()) {
            requirePositive(input, values);
        } else {
            requireWorkableSize(values);
        }
    }

    /** Only for a series above zero. */
    Trajectory inLogarithms() {
        return logarithmic ? this : new Trajectory(input, values, true);
    }

    private static void requirePositive(ForecastInput input, double[] values) {
        if (input.bounds().stated().max() <= 0) {
            throw new InvalidInputException(
                    "The target " + input.target().label()
                            + " needs values above zero, but the series' maximum allows none. Raise it, or choose change or level.");
        }
        for (int t = values.length - 1; t >= 0; t--) {
            if (values[t] <= 0) {
                throw new InvalidInputException("The target " + input.target().label()
                        + " needs values above zero, but the value for "
                        + input.history().first().plus(t) + " is " + values[t]
                        + ". Choose the target change or level, or start the series after that period.");
            }
        }
    }

    /** Machines square their squared errors, which must neither overflow nor vanish. */
    private static void requireWorkableSize(double[] values) {
        double size = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) {
            throw new InvalidInputException("The size of the series' values, " + size
                    + ", is outside 1e-60 to 1e60. Give the series in another unit.");
        }
    }

    ForecastInput input() {
        return input;
    }

    /** Shared, so not to be changed. */
    double[] levels() {
        return levels;
    }

    /** The index of the origin. */
    int end() {
        return levels.length - 1;
    }

    Period period(int index) {
        return input.history().first().plus(index);
    }

    /**
     * The index of the last period before the latest even year to begin by the end of period {@code index}. Networks
     * are trained up to there, so that neighbouring origins share them. Negative if that is before the series.
     */
    int lastRefit(int index) {
        int year = period(index + 1).firstDay().getYear();
        Period first = period(0);
        Period newYear = Period.containing(first.frequency(), LocalDate.of(year - Math.floorMod(year, 2), 1, 1));
        return newYear.periodsSince(first) - 1;
    }

    boolean isObserved(int index) {
        return !Double.isNaN(values[index]);
    }

    /** From one period to the next, up to index {@code last}. */
    double largestChange(int last) {
        return IntStream.rangeClosed(1, last)
                .mapToDouble(t -> Math.abs(levels[t] - levels[t - 1]))
                .max()
                .orElse(0);
    }

    /** Why no model can be trained on the periods up to index {@code last}, as the words after "because". */
    Optional<Note> obstacleToTraining(int last, int periodsNeeded) {
        if (last + 1 < periodsNeeded) {
            return Optional.of(Note.of(
                    "noteNeedsHistory",
                    input.history().frequency().span(periodsNeeded),
                    period(last),
                    Math.max(0, last + 1)));
        }
        return largestChange(last) == 0 ? Optional.of(Note.of("noteConstant", period(last))) : Optional.empty();
    }

    /** The target's value if the levels make that move from the origin. */
    double target(double move) {
        double last = values[end()];
        return switch (input.target()) {
            case LOG_CHANGE -> move;
            case PERCENT_CHANGE -> 100 * StrictMath.expm1(move / 100);
            case CHANGE -> logarithmic ? last * StrictMath.expm1(move / 100) : move;
            case LEVEL -> logarithmic ? last * StrictMath.exp(move / 100) : last + move;
            default -> throw new IllegalStateException(input.target() + " is no move from the origin");
        };
    }

    /** Carries a move's distribution into the target's unit, to first order. */
    Prediction ofMove(double move, double variance, String machine, List<Note> notes, List<String> models) {
        double slope = 1;
        if (logarithmic && input.target() != Target.LOG_CHANGE) {
            slope = StrictMath.exp(move / 100) * (input.target().isRatio() ? 1 : values[end()] / 100);
        }
        return ofTarget(target(move), variance * slope * slope, machine, notes, models);
    }

    /** Adds the note on gaps, and keeps the variance above zero: no history proves that the future is certain. */
    Prediction ofTarget(double mean, double variance, String machine, List<Note> notes, List<String> models) {
        if (!Double.isFinite(mean) || !Double.isFinite(variance)) {
            throw new InvalidInputException("The series moves too violently for the target "
                    + input.target().label() + ": the forecast overflows. Check its values, or choose log-change.");
        }
        List<Note> all = new ArrayList<>(notes);
        all.addAll(gapNotes());
        if (Math.sqrt(variance) > ROUNDING * size()) {
            return new Prediction(mean, variance, machine, all, models);
        }
        all.add(Note.of("noteNoError"));
        double deviation = NOMINAL_ERROR * size();
        return new Prediction(mean, deviation * deviation, machine, all, models);
    }

    /** The whole of the last value, in the target's unit; 1 in place of zero. */
    double size() {
        double last = Math.abs(values[end()]);
        return input.target().isRatio() ? 100 : last > 1 / LARGEST ? last : 1;
    }

    private List<Note> gapNotes() {
        return gapNotes(
                input.history(),
                Note.of(
                        "noteGapsBridged",
                        Arrays.stream(values).filter(Double::isNaN).count()));
    }

    /** Names the latest gaps, if there are any, and what was done about them. */
    static List<Note> gapNotes(Series history, Note remedy) {
        double[] values = history.toArray();
        List<String> latest = new ArrayList<>();
        int missing = 0;
        for (int t = values.length - 1; t >= 0; t--) {
            if (Double.isNaN(values[t]) && ++missing <= GAPS_NAMED) {
                latest.add(0, history.first().plus(t).toString());
            }
        }
        return missing == 0
                ? List.of()
                : List.of(Note.of("noteGaps", String.join(", ", latest), missing - latest.size(), remedy));
    }
}
