package org.nstar.format.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.WeekNames;

/** A value, or a range of values, at a place on the x axis. A value that is not finite leaves a gap. */
public record Point(double x, double low, double high, WeekNames weeks) {
    public Point(double x, double low, double high) {
        this(x, low, high, WeekNames.ISO);
    }

    public static Point at(double x, double value) {
        return new Point(x, value, value);
    }

    public static Point at(Period period, double value) {
        return range(period, value, value);
    }

    public static Point range(Period period, double low, double high) {
        return new Point(period.index(), low, high, period.weeks());
    }

    /** One for each period, with gaps where values are missing. */
    public static List<Point> of(Series series) {
        List<Point> points = new ArrayList<>();
        for (Period period = series.first(); !period.isAfter(series.last()); period = period.plus(1)) {
            points.add(at(period, series.value(period).orElse(Double.NaN)));
        }
        return points;
    }

    /** As {@link #of}, for the last so many periods. */
    public static List<Point> latest(NavigableMap<Period, Double> values, int periods) {
        return values.isEmpty()
                ? List.of()
                : of(Series.of(values.tailMap(values.lastKey().minus(periods), false)));
    }

    boolean isKnown() {
        return Double.isFinite(low) && Double.isFinite(high);
    }
}
