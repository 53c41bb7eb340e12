package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * All the observations of one series, from which any vintage can be read. Immutable.
 *
 * <p>Observations count in the order in which they were reported, whatever the order in which nstar learned of them.
 * An assumed date holds only for a period's earliest report: once an earlier vintage turns up, the value that came as
 * history is a later one, known from when it was reported.
 */
public final class History {
    static final int FIRST_BASE = 1;

    private final List<Entry> entries;

    /** Of entries reported at one instant, the later in the list prevails. */
    History(List<Entry> recorded) {
        Set<Period> seen = new HashSet<>();
        List<Entry> dated = new ArrayList<>(recorded);
        dated.sort(Comparator.comparing(Entry::reportedAt));
        dated.replaceAll(entry -> seen.add(entry.period()) || entry.knownAt().equals(entry.reportedAt())
                ? entry
                : new Entry(
                        entry.period(),
                        entry.value(),
                        entry.reportedAt(),
                        entry.basis(),
                        entry.reportedAt(),
                        entry.base()));
        this.entries = List.copyOf(dated);
    }

    /** The vintage known at that instant, all on one base; empty if nothing was known yet. */
    public Optional<Series> asOf(Instant instant) {
        Map<Period, Double> values = new HashMap<>();
        known(instant).forEach(entry -> values.put(entry.period(), entry.value()));
        return values.isEmpty() ? Optional.empty() : Optional.of(Series.of(values));
    }

    /** As {@link #asOf}, with when and how each value became known. */
    public NavigableMap<Period, Observation> observationsAsOf(Instant instant) {
        NavigableMap<Period, Observation> latest = new TreeMap<>();
        known(instant)
                .forEach(entry -> latest.merge(
                        entry.period(),
                        observation(entry),
                        (earlier, later) -> earlier.value() == later.value() ? earlier : later));
        return latest;
    }

    /** The period's first release and each revision, oldest first. They may be on different bases. */
    public List<Observation> releases(Period period) {
        List<Observation> releases = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.period().equals(period)
                    && (releases.isEmpty() || releases.get(releases.size() - 1).value() != entry.value())) {
                releases.add(observation(entry));
            }
        }
        return releases;
    }

    /** The number of the base in use at that instant. It rises with each rebasing. */
    public int baseAt(Instant instant) {
        int base = entries.isEmpty() ? FIRST_BASE : entries.get(0).base();
        for (Entry entry : entries) {
            if (entry.reportedAt().isAfter(instant)) {
                break;
            }
            base = entry.base();
        }
        return base;
    }

    /** When the series moved to another base, oldest first. */
    public List<Instant> rebasings() {
        List<Instant> times = new ArrayList<>();
        for (int i = 1; i < entries.size(); i++) {
            if (entries.get(i).base() != entries.get(i - 1).base()) {
                times.add(entries.get(i).reportedAt());
            }
        }
        return times;
    }

    /** When the next value becomes known. There is one only where it was stamped by a clock that is ahead. */
    public Optional<Instant> nextReportAfter(Instant instant) {
        return entries.stream().map(Entry::reportedAt).filter(instant::isBefore).findFirst();
    }

    /** Whether any value carries a date from its publisher. */
    public boolean hasVintages() {
        return entries.stream().anyMatch(entry -> entry.basis() == Basis.VINTAGE);
    }

    /** In the order in which they were reported. */
    List<Entry> entries() {
        return entries;
    }

    History with(List<Entry> further) {
        return new History(Stream.concat(entries.stream(), further.stream()).toList());
    }

    private Stream<Entry> known(Instant instant) {
        int base = baseAt(instant);
        return entries.stream()
                .filter(entry -> entry.base() == base && !entry.knownAt().isAfter(instant));
    }

    private static Observation observation(Entry entry) {
        return new Observation(entry.period(), entry.value(), entry.knownAt(), entry.basis());
    }
}
