package org.nstar.format.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.format.Json;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;

/** A chart's values in words: for its table, for a screen reader, and for the readout under the pointer. */
public final class Readings {
    private static final int MOST_ROWS = 60;

    private final Axis axis;
    private final List<Layer> layers;
    private final String unit;
    private final NavigableMap<Double, List<String>> cells = new TreeMap<>();

    Readings(Axis axis, List<Layer> layers, String unit) {
        this.axis = axis;
        this.layers = List.copyOf(layers);
        this.unit = unit;
        for (int column = 0; column < layers.size(); column++) {
            for (Point point : layers.get(column).known()) {
                cells.computeIfAbsent(point.x(), x -> new ArrayList<>(Collections.nCopies(layers.size(), "")))
                        .set(column, written(point));
            }
        }
    }

    public record Row(String name, List<String> cells) {}

    public String heading() {
        return axis.heading();
    }

    public List<String> columns() {
        return layers.stream().map(Layer::name).toList();
    }

    /** Periods come newest first. */
    public List<Row> rows() {
        return (axis instanceof Axis.Periods ? cells.descendingMap() : cells)
                .entrySet().stream().limit(MOST_ROWS).map(this::row).toList();
    }

    public boolean isCut() {
        return cells.size() > MOST_ROWS;
    }

    /** Where each layer ends. */
    public String summary() {
        return layers.stream()
                .map(layer -> {
                    List<Point> known = layer.known();
                    Point last = known.get(known.size() - 1);
                    return Messages.say(
                            "chartLayerEnds",
                            layer.name(),
                            NumberFormats.unit(written(last), unit),
                            axis.name(last.x()));
                })
                .collect(Collectors.joining(" "));
    }

    /** Every row, as {@code [x, name, cell...]}. */
    public String json() {
        return Json.write(cells.entrySet().stream()
                .map(entry -> {
                    List<Object> row = new ArrayList<>(List.of(entry.getKey(), axis.name(entry.getKey())));
                    row.addAll(entry.getValue());
                    return row;
                })
                .toList());
    }

    /** The values in full, as uPlot takes them: the xs, then each layer's ys with null for a gap. */
    public String plotJson() {
        List<List<?>> columns = new ArrayList<>();
        columns.add(List.copyOf(cells.keySet()));
        for (Layer layer : layers) {
            Map<Double, Double> values =
                    layer.known().stream().collect(Collectors.toMap(Point::x, Point::high, (first, second) -> second));
            columns.add(cells.keySet().stream().map(values::get).toList());
        }
        return Json.write(columns);
    }

    private Row row(Map.Entry<Double, List<String>> entry) {
        return new Row(axis.name(entry.getKey()), entry.getValue());
    }

    private static String written(Point point) {
        return point.low() == point.high()
                ? NumberFormats.number(point.low())
                : Messages.say(
                        "range",
                        NumberFormats.endBeside(point.low(), point.high()),
                        NumberFormats.endBeside(point.high(), point.low()));
    }
}
