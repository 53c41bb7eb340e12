package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * What an import does to a series' present values.
 *
 * @param observations how many it records, those of earlier vintages included
 * @param leftOut how many periods have a value only on the old base, and so drop out of the series
 */
public record ImportPreview(
        Optional<Series> before,
        Series after,
        List<Period> added,
        List<Revision> revised,
        int unchanged,
        int observations,
        boolean rebased,
        int leftOut) {
    private static final int MOST_DOUBTS = 5;

    public record Revision(Period period, double from, double to) {}

    /** Sentences on new values that look like slips: those far from their history, and those of unfinished periods. */
    public List<String> doubts(Instant now) {
        List<Period> changed = Stream.concat(added.stream(), revised.stream().map(Revision::period))
                .sorted()
                .toList();
        List<String> doubts = new ArrayList<>();
        before.filter(old -> !rebased)
                .map(UsualMoves::of)
                .ifPresent(moves -> changed.stream()
                        .flatMap(period -> moves.doubt(after, period).stream())
                        .limit(MOST_DOUBTS)
                        .forEach(doubts::add));
        if (before.isEmpty()) {
            UsualMoves.doubtOnLatest(after).ifPresent(doubts::add);
        }
        if (added.contains(after.last()) && after.last().lastDay().isAfter(LocalDate.ofInstant(now, ZoneOffset.MAX))) {
            doubts.add(after.last().inWords()
                    + " has not ended, so its value may be incomplete. It would count as that period's first release.");
        }
        return doubts;
    }

    public boolean changesNothing() {
        return observations == 0;
    }

    /** As in {@code 2 added, 1 revised}. */
    public String summary() {
        return added.size() + " added, " + revised.size() + " revised" + (rebased ? ", on a new base" : "");
    }
}
