package org.nstar.format.chart;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** One named thing on a chart. */
record Layer(String name, Kind kind, Tone tone, List<Point> points) {
    /** Declared from back to front. */
    enum Kind {
        BAND,
        BARS,
        RANGES,
        DASHED,
        LINE,
        DOTS,
        MARK;

        String cssClass() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    Layer {
        points = points.stream().sorted(Comparator.comparingDouble(Point::x)).toList();
    }

    List<Point> known() {
        return points.stream().filter(Point::isKnown).toList();
    }

    String cssClasses() {
        return kind.cssClass() + " " + tone.cssClass();
    }
}
