package org.nstar.engine.series;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Past responses from a file, in the target's unit.
 *
 * @param entries by origin and then forecaster, at most one for each pair
 * @param notes whole sentences on how the file was understood
 */
public record Panel(List<Entry> entries, List<String> notes) {
    public Panel {
        entries = entries.stream()
                .sorted(Comparator.comparing(Entry::origin).thenComparing(Entry::forecaster))
                .toList();
        notes = List.copyOf(notes);
    }

    /** The quantiles, by level, are of the forecaster's own distribution; a number alone has none. */
    public record Entry(Period origin, String forecaster, double forecast, Map<Double, Double> quantiles) {
        public Entry {
            quantiles = Map.copyOf(quantiles);
        }

        public Entry(Period origin, String forecaster, double forecast) {
            this(origin, forecaster, forecast, Map.of());
        }
    }
}
