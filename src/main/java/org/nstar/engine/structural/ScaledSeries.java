package org.nstar.engine.structural;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Series;

/** The recent history on one scale, counted from its first value in units of its usual surprise. Gaps stay NaN. */
final class ScaledSeries {
    private static final double WEEKS_IN_A_YEAR = 365.2425 / 7;

    final ValueScale scale;
    final double[] values;
    /** The square of how far each value moves for a unit here, as a share of the largest. It makes scales comparable. */
    final double[] stretches;

    final int seasons;
    final double offset;
    final double unit;
    private final int firstIndex;

    ScaledSeries(Series history, ValueScale scale) {
        this.scale = scale;
        seasons = history.frequency().periodsPerYear();
        firstIndex = history.first().index();
        double[] scaled = Arrays.stream(history.toArray()).map(scale::of).toArray();
        offset = scaled[0];
        double[] changes = differences(scaled, 1);
        double usual = usualSize(changes);
        double[] surprises = differences(changes, seasons);
        if (Arrays.stream(surprises).filter(Double::isFinite).count() >= 3) {
            usual = Math.min(usual, Math.max(usual / 100, usualSize(surprises) / Math.sqrt(2)));
        }
        // Gaps can hide every change from one period to the next.
        unit = usual > 0
                ? usual
                : usualSize(differences(
                        Arrays.stream(scaled).filter(Double::isFinite).toArray(), 1));
        values = Arrays.stream(scaled).map(value -> (value - offset) / unit).toArray();
        double[] plain = history.toArray();
        double size = Arrays.stream(plain)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
        // A zero stands for anything that rounds to it, or the root's likelihood would be infinite.
        double least = scale == ValueScale.ROOT ? unit * unit / 16 : 0;
        stretches = Arrays.stream(plain)
                .map(value -> unit * scale.stretch(Math.max(value, least)) / size)
                .map(s -> Math.max(1e-30, s * s))
                .toArray();
    }

    /** The place in the year of any index, past or future. Weeks keep to the sun, so some years repeat a place. */
    int season(int index) {
        int period = firstIndex + index;
        return seasons == Frequency.WEEKLY.periodsPerYear()
                ? (int) (period / WEEKS_IN_A_YEAR % 1 * seasons)
                : Math.floorMod(period, seasons);
    }

    /** The span over which models are judged, besides one period: a year, but 3 to 13 periods. */
    int longHorizon() {
        return Math.max(3, Math.min(13, seasons));
    }

    private static double[] differences(double[] values, int lag) {
        return IntStream.range(lag, values.length)
                .mapToDouble(t -> values[t] - values[t - lag])
                .toArray();
    }

    /** About a standard deviation, by the median, so that shocks do not count. */
    private static double usualSize(double[] values) {
        double[] sizes = Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        return sizes.length == 0
                ? 0
                : Math.max(1.5 * sizes[sizes.length / 2], Arrays.stream(sizes).sum() / sizes.length / 4);
    }
}
