package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/** Brings a series' levels and changes from earlier bases to the one in use at some instant. For one thread. */
public final class Conversion {
    private final History history;
    private final Instant to;
    private final Map<Instant, OptionalDouble> byInstant = new HashMap<>();
    private final Map<Integer, OptionalDouble> byBase = new HashMap<>();

    public Conversion(History history, Instant to) {
        this.history = history;
        this.to = to;
        byBase.put(base(), OptionalDouble.of(1));
    }

    /** The number of the base that it converts to. */
    public int base() {
        return history.baseAt(to);
    }

    /** What a number given at that instant is multiplied by. Empty if the two bases have no period in common. */
    public OptionalDouble factorFrom(Instant given) {
        return byInstant.computeIfAbsent(given, at -> byBase.computeIfAbsent(history.baseAt(at), this::medianRatio));
    }

    /** The median, since publishers often revise as they rebase. */
    private OptionalDouble medianRatio(int base) {
        Map<Period, Double> old = new HashMap<>();
        history.entries().stream()
                .filter(entry -> entry.base() == base)
                .forEach(entry -> old.put(entry.period(), entry.value()));
        double[] ratios = history.asOf(to).map(Series::toMap).stream()
                .flatMap(values -> values.entrySet().stream())
                .mapToDouble(value -> value.getValue() / old.getOrDefault(value.getKey(), Double.NaN))
                .filter(ratio -> Double.isFinite(ratio) && ratio > 0)
                .sorted()
                .toArray();
        return ratios.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(ratios[ratios.length / 2]);
    }
}
