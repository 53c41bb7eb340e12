package org.nstar.format.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.chart.Layer.Kind;

/** A chart's geometry, from the top left corner of a plot of the given size. */
public final class Drawing {
    private static final int Y_PARTS = 6;
    private static final int CHARACTERS_ON_A_PHONE = 28;
    private static final int NARROW_LABEL = 4;
    private static final double BAR_SHARE = 0.72;

    /** The share of a phone's plot that a name may take. */
    private static final double NAME_WIDTH = 0.25;

    private static final double NAME_HEIGHT = 0.07;

    private final Axis axis;
    private final List<Layer> layers;
    private final List<Layer> names;
    private final List<Layer> bars;
    private final double[] places;
    private final double spacing;
    private final Scale across;
    private final Scale up;
    private final double step;
    private final double plotWidth;
    private final double plotHeight;

    Drawing(Axis axis, List<Layer> layers, List<Layer> names, List<Point> reach, double plotWidth, double plotHeight) {
        this.plotWidth = plotWidth;
        this.plotHeight = plotHeight;
        this.names = List.copyOf(names);
        this.axis = axis;
        this.layers = List.copyOf(layers);
        this.bars = layers.stream().filter(layer -> layer.kind() == Kind.BARS).toList();
        List<Point> points = Stream.concat(layers.stream().flatMap(layer -> layer.known().stream()), reach.stream())
                .toList();
        double[] xs = points.stream().mapToDouble(Point::x).distinct().sorted().toArray();
        this.places = xs;
        this.spacing = IntStream.range(1, xs.length)
                .mapToDouble(i -> xs[i] - xs[i - 1])
                .min()
                .orElse(1);
        this.across = axis instanceof Axis.Categories categories
                ? new Scale(-0.5, categories.names().size() - 0.5)
                : Scale.spanning(xs[0], xs[xs.length - 1], 1).padded(bars.isEmpty() ? 0 : spacing / 2);

        DoubleSummaryStatistics values = points.stream()
                .filter(Point::isKnown)
                .flatMapToDouble(point -> DoubleStream.of(point.low(), point.high()))
                .summaryStatistics();
        if (!bars.isEmpty()) {
            values.accept(0);
        }
        Scale needed = Scale.spanning(
                values.getMin(), values.getMax(), values.getMax() == 0 ? 1 : Math.abs(values.getMax()) / 10);
        this.step = needed.step(Y_PARTS);
        this.up = needed.widenedTo(step);
    }

    /** A minor tick's label is left out on a narrow screen. The anchor keeps a label within the plot's width. */
    public record Tick(String at, String label, boolean minor, String anchor) {}

    public record Shape(String cssClasses, String path) {}

    public record Key(String name, String cssClasses) {}

    public record Name(String text, String cssClass, String x, String y, boolean toTheLeft) {}

    public List<Tick> xTicks() {
        List<Axis.Label> labels = axis.labels(across, DoubleStream.of(places).allMatch(x -> x == Math.rint(x)));
        int characters =
                labels.stream().mapToInt(label -> label.text().length() + 1).sum();
        int every = (characters + CHARACTERS_ON_A_PHONE - 1) / CHARACTERS_ON_A_PHONE;
        List<Tick> ticks = new ArrayList<>();
        for (Axis.Label label : labels) {
            boolean overhangs =
                    across.fraction(label.x()) > 0.96 && label.text().length() > NARROW_LABEL;
            ticks.add(new Tick(x(label.x()), label.text(), ticks.size() % every != 0, overhangs ? "end" : "middle"));
        }
        return ticks;
    }

    public List<Tick> yTicks() {
        return up.multiplesOf(step).stream()
                .map(value -> new Tick(y(value), Scale.label(value, step), false, "end"))
                .toList();
    }

    public boolean hasWideLabels() {
        return yTicks().stream().anyMatch(tick -> tick.label().length() > NARROW_LABEL);
    }

    /** Empty where the labels speak for themselves. */
    public String xLabel() {
        return axis instanceof Axis.Periods ? "" : axis.heading();
    }

    /** The least and most x, then the least and most y, for scripts. */
    public String bounds() {
        return across.least() + " " + across.most() + " " + up.least() + " " + up.most();
    }

    public List<Key> legend() {
        return layers.stream()
                .map(layer -> new Key(layer.name(), layer.cssClasses()))
                .toList();
    }

    /** From the top down, each moved below any earlier one that it would overlap. */
    public List<Name> names() {
        List<Point> taken = new ArrayList<>();
        List<Name> placed = new ArrayList<>();
        for (Layer name : names.stream()
                .sorted(Comparator.comparingDouble(
                        layer -> -layer.points().get(0).high()))
                .toList()) {
            double x = across.fraction(name.points().get(0).x());
            boolean toTheLeft = x > 1 - NAME_WIDTH;
            double y = 1 - up.fraction(name.points().get(0).high()) - (toTheLeft ? NAME_HEIGHT : 0);
            for (Point other : taken) {
                if (Math.abs(other.x() - x) < NAME_WIDTH) {
                    y = Math.max(y, other.high() + NAME_HEIGHT);
                }
            }
            taken.add(Point.at(x, y));
            placed.add(new Name(
                    name.name(), name.tone().cssClass(), written(plotWidth * x), written(plotHeight * y), toTheLeft));
        }
        return placed;
    }

    /** From back to front. */
    public List<Shape> shapes() {
        return layers.stream()
                .sorted(Comparator.comparing(Layer::kind))
                .flatMap(this::shapes)
                .toList();
    }

    private Stream<Shape> shapes(Layer layer) {
        StringBuilder path = new StringBuilder();
        StringBuilder lone = new StringBuilder();
        for (List<Point> run : unbrokenRuns(layer.points())) {
            boolean joined = layer.kind() == Kind.LINE || layer.kind() == Kind.DASHED || layer.kind() == Kind.BAND;
            if (joined && run.size() == 1) {
                lone.append(stroke(run.get(0)));
            } else {
                path.append(outline(layer, run));
            }
        }
        // A line or a band of one point has no length, and would vanish.
        Kind alone = layer.kind() == Kind.BAND ? Kind.RANGES : Kind.DOTS;
        return Stream.of(
                        new Shape(layer.cssClasses(), path.toString()),
                        new Shape(alone.cssClass() + " " + layer.tone().cssClass(), lone.toString()))
                .filter(shape -> !shape.path().isEmpty());
    }

    private String outline(Layer layer, List<Point> run) {
        return switch (layer.kind()) {
            case LINE, DASHED -> "M" + upperEdge(run);
            case BAND -> "M" + upperEdge(run) + " " + lowerEdgeBackwards(run) + "Z";
            case DOTS, MARK, RANGES -> run.stream().map(this::stroke).collect(Collectors.joining());
            case BARS ->
                run.stream().map(point -> bar(point, bars.indexOf(layer))).collect(Collectors.joining());
        };
    }

    private String upperEdge(List<Point> run) {
        return run.stream().map(point -> x(point.x()) + "," + y(point.high())).collect(Collectors.joining(" "));
    }

    private String lowerEdgeBackwards(List<Point> run) {
        return IntStream.range(0, run.size())
                .mapToObj(i -> run.get(run.size() - 1 - i))
                .map(point -> x(point.x()) + "," + y(point.low()))
                .collect(Collectors.joining(" "));
    }

    /** With round ends, a stroke of no length is a dot that stays round however the plot is stretched. */
    private String stroke(Point point) {
        return "M" + x(point.x()) + "," + y(point.low()) + "V" + y(point.high()) + "h.001";
    }

    private String bar(Point point, int place) {
        double width = spacing * BAR_SHARE / bars.size();
        double left = point.x() - spacing * BAR_SHARE / 2 + place * width;
        return "M" + x(left) + "," + y(0) + "V" + y(point.high()) + "H" + x(left + width) + "V" + y(0) + "Z";
    }

    private static List<List<Point>> unbrokenRuns(List<Point> points) {
        List<List<Point>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= points.size(); i++) {
            if (i == points.size() || !points.get(i).isKnown()) {
                if (i > start) {
                    runs.add(points.subList(start, i));
                }
                start = i + 1;
            }
        }
        return runs;
    }

    private String x(double value) {
        return written(plotWidth * across.fraction(value));
    }

    private String y(double value) {
        return written(plotHeight * (1 - up.fraction(value)));
    }

    private static String written(double coordinate) {
        return BigDecimal.valueOf(coordinate)
                .setScale(2, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
