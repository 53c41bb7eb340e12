package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;

/**
 * Works out which observations some reports add to a history. It walks through both in the order of time, so that a
 * vintage that arrives late is compared with what was known just before it.
 */
final class Merge {
    /** Every page and round that shows a series holds all of its observations in memory. */
    static final int MOST_OBSERVATIONS = 1_000_000;
    /** A full series still takes its next release. */
    private static final int MOST_AFTER_THE_LIMIT = 2000;

    private final SeriesInfo series;
    private final List<Entry> stored;
    private final List<Entry> added = new ArrayList<>();
    private final NavigableMap<Period, Double> known = new TreeMap<>();
    private final NavigableSet<Period> seen = new TreeSet<>();
    private int passed;
    private Instant lastReport = Instant.MIN;
    private int base = History.FIRST_BASE;
    /** How many bases were begun by the reports since the last stored entry. */
    private int begun;
    /** The first added entry that is on one of those. */
    private int firstOnBegun;

    private Merge(SeriesInfo series, History history) {
        this.series = series;
        this.stored = history.entries();
    }

    /** The reports must be oldest first. Merging them into the result again adds nothing. */
    static List<Entry> of(SeriesInfo series, History history, List<Report> reports, BaseChoice choice) {
        Merge merge = new Merge(series, history);
        for (Report report : reports) {
            merge.passStored(report.at());
            merge.take(report, choice);
        }
        merge.passStored(Instant.MAX);
        return merge.added;
    }

    private void take(Report report, BaseChoice choice) {
        NavigableMap<Period, Double> values = report.values().get();
        if (known.isEmpty() || isRebased(report, values, choice)) {
            beginBase();
        }
        List<Entry> news = values.entrySet().stream()
                .filter(value -> differs(value.getKey(), value.getValue()))
                .map(value ->
                        entry(report, named(value.getKey(), values.firstKey()), value.getValue(), values.lastKey()))
                .toList();
        added.addAll(news);
        if (added.size() + stored.size() > Math.max(MOST_OBSERVATIONS, stored.size() + MOST_AFTER_THE_LIMIT)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "With their revisions, these are more than the %,d values that a series can keep. Import fewer vintages or a shorter span.",
                    MOST_OBSERVATIONS));
        }
        news.forEach(this::learn);
    }

    private boolean isRebased(Report report, NavigableMap<Period, Double> values, BaseChoice choice) {
        boolean changed = values.entrySet().stream().anyMatch(value -> differs(value.getKey(), value.getValue()));
        return changed
                && switch (choice) {
                    case DETECT -> Rebasing.between(known, values, report.scope() == Report.Scope.CHANGES);
                    case SAME -> false;
                    case NEW -> true;
                };
    }

    /** A series keeps the names that its first weeks came with. */
    private Period named(Period period, Period firstInReport) {
        List<Entry> earlier = stored.isEmpty() ? added : stored;
        return period.named((earlier.isEmpty() ? firstInReport : earlier.get(0).period()).weeks());
    }

    private boolean differs(Period period, double value) {
        return known.getOrDefault(period, Double.NaN) != value;
    }

    private void beginBase() {
        if (begun++ == 0) {
            firstOnBegun = added.size();
        }
        if (!known.isEmpty()) {
            base++;
        }
        known.clear();
    }

    private Entry entry(Report report, Period period, double value, Period latestInReport) {
        boolean later = !seen.isEmpty() && period.isAfter(seen.last());
        boolean revisedOrFilledIn = !seen.isEmpty() && !later && !period.isBefore(seen.first());
        boolean newRelease = period.equals(latestInReport) && (later || report.basis() == Basis.VINTAGE);
        if (report.scope() != Report.Scope.WITH_HISTORY || revisedOrFilledIn || newRelease) {
            return new Entry(period, value, report.at(), report.basis(), report.at(), base);
        }
        // A period that the last report lacked cannot have been out by then.
        Instant assumed = Collections.max(List.of(series.expectedRelease(period), later ? lastReport : Instant.MIN));
        Instant knownAt = Collections.min(List.of(assumed, report.at()));
        return new Entry(period, value, knownAt, Basis.ASSUMED, report.at(), base);
    }

    private void passStored(Instant until) {
        for (; passed < stored.size() && !stored.get(passed).reportedAt().isAfter(until); passed++) {
            Entry entry = stored.get(passed);
            if (begun > 0) {
                numberBasesBefore(entry.base());
            }
            if (entry.base() != base) {
                known.clear();
                base = entry.base();
            }
            learn(entry);
        }
    }

    /** Late vintages have met stored entries, whose numbers are fixed, so their bases are numbered back from there. */
    private void numberBasesBefore(int storedBase) {
        NavigableMap<Period, Double> opening = new TreeMap<>();
        stored.subList(passed, stored.size()).stream()
                .filter(entry -> entry.base() == storedBase)
                .forEach(entry -> opening.putIfAbsent(entry.period(), entry.value()));
        int number = Rebasing.between(known, opening, false) ? storedBase - 1 : storedBase;
        if (passed > 0 && number - begun < stored.get(passed - 1).base()) {
            throw new InvalidInputException("These vintages change base at a time when the stored series does not."
                    + " Import them as a new series.");
        }
        int offset = number - base;
        added.subList(firstOnBegun, added.size()).replaceAll(entry -> entry.onBase(entry.base() + offset));
        base = number;
        begun = 0;
    }

    private void learn(Entry entry) {
        known.put(entry.period(), entry.value());
        seen.add(entry.period());
        lastReport = entry.reportedAt();
    }
}
