package org.nstar.format.chart;

import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.chart.Layer.Kind;

/** What a chart shows. The {@code chart} tag draws it as SVG, with a legend and a table of the same values. */
public final class Chart {
    private final String title;
    private final String unit;
    private Axis axis;
    private final List<Layer> layers = new ArrayList<>();
    private final List<Layer> names = new ArrayList<>();
    private final List<Point> reach = new ArrayList<>();

    private Chart(String title, String unit, Axis axis) {
        this.title = title;
        this.unit = unit;
        this.axis = axis;
    }

    public static Chart overPeriods(String title, String unit, Frequency frequency) {
        return new Chart(title, unit, new Axis.Periods(frequency, WeekNames.ISO));
    }

    public static Chart overNumbers(String title, String unit, String xLabel) {
        return new Chart(title, unit, new Axis.Quantities(xLabel));
    }

    /** A point's x is its category's place in the list. Keep the names short. */
    public static Chart overCategories(String title, String unit, String xLabel, List<String> names) {
        return new Chart(title, unit, new Axis.Categories(xLabel, List.copyOf(names)));
    }

    public Chart line(String name, Tone tone, List<Point> points) {
        return add(name, Kind.LINE, tone, points);
    }

    public Chart dashed(String name, Tone tone, List<Point> points) {
        return add(name, Kind.DASHED, tone, points);
    }

    public Chart dots(String name, Tone tone, List<Point> points) {
        return add(name, Kind.DOTS, tone, points);
    }

    /** Shades between each point's ends. Bands within bands make a fan. */
    public Chart band(String name, Tone tone, List<Point> ranges) {
        return add(name, Kind.BAND, tone, ranges);
    }

    /** An upright stroke between each point's ends. */
    public Chart ranges(String name, Tone tone, List<Point> ranges) {
        return add(name, Kind.RANGES, tone, ranges);
    }

    /** From zero. Several layers of bars stand side by side. */
    public Chart bars(String name, Tone tone, List<Point> points) {
        return add(name, Kind.BARS, tone, points);
    }

    public Chart mark(String name, Tone tone, Point point) {
        return add(name, Kind.MARK, tone, List.of(point));
    }

    /** Writes a name beside a point. A chart with names has no legend. */
    public Chart named(String name, Tone tone, Point point) {
        names.add(new Layer(name, Kind.MARK, tone, List.of(point)));
        return this;
    }

    /** Stretches the axes to reach a point, without drawing it. */
    public Chart including(Point point) {
        reach.add(point);
        return this;
    }

    public String title() {
        return title;
    }

    public String unit() {
        return unit;
    }

    public boolean isEmpty() {
        return layers.isEmpty();
    }

    /** In percent of the plot. */
    public Drawing drawing() {
        return drawing(100, 100);
    }

    Drawing drawing(double width, double height) {
        return new Drawing(axis, layers, names, reach, width, height);
    }

    public Readings readings() {
        return new Readings(axis, layers, unit);
    }

    private Chart add(String name, Kind kind, Tone tone, List<Point> points) {
        Layer layer = new Layer(name, kind, tone, points);
        if (!layer.known().isEmpty()) {
            layers.add(layer);
            if (axis instanceof Axis.Periods periods && periods.weeks() == WeekNames.ISO) {
                axis = new Axis.Periods(periods.frequency(), points.get(0).weeks());
            }
        }
        return this;
    }
}
