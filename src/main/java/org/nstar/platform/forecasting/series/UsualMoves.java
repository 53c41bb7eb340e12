package org.nstar.platform.forecasting.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.engine.Figures;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * How far a series has lately moved from one value to the next, to tell a slip from news.
 *
 * @param limit the largest move that needs no second look; infinite where the history is too short or too flat to say
 */
public record UsualMoves(double limit) {
    private static final int FEWEST = 8;
    private static final int LATEST = 120;

    /** Eight times the move that nine in ten stay under, and no more than three times the largest. */
    public static UsualMoves of(Series history) {
        double[] values =
                Arrays.stream(history.toArray()).filter(Double::isFinite).toArray();
        double[] moves = IntStream.range(Math.max(1, values.length - LATEST), values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .sorted()
                .toArray();
        if (moves.length < FEWEST || moves[moves.length - 1] == 0) {
            return new UsualMoves(Double.POSITIVE_INFINITY);
        }
        double large = moves[(int) (0.9 * (moves.length - 1))];
        double largest = moves[moves.length - 1];
        return new UsualMoves(large > 0 ? Math.min(8 * large, 3 * largest) : 3 * largest);
    }

    /** For a series that is new. Only its latest value is questioned: the shocks of its history are long known. */
    public static Optional<String> doubtOnLatest(Series series) {
        return series.length() == 1
                ? Optional.empty()
                : of(series.upTo(series.last().minus(1))).doubt(series, series.last());
    }

    /** A sentence, if the period's value is far from the one before it. */
    Optional<String> doubt(Series series, Period period) {
        Period earlier = period.minus(1);
        while (!earlier.isBefore(series.first()) && series.value(earlier).isEmpty()) {
            earlier = earlier.minus(1);
        }
        double value = series.value(period).orElseThrow();
        double last = series.value(earlier).orElse(value);
        return Math.abs(value - last) > limit * Math.sqrt(period.periodsSince(earlier))
                ? Optional.of(Figures.plain(value) + " for " + period.inWords() + " is far from " + Figures.plain(last)
                        + " in " + earlier.inWords() + ". Check its unit and decimal mark.")
                : Optional.empty();
    }
}
