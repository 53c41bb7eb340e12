package org.nstar.platform.forecasting.series;

import java.util.List;
import java.util.Optional;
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
    public record Revision(Period period, double from, double to) {}

    public boolean changesNothing() {
        return observations == 0;
    }

    /** As in {@code 2 added, 1 revised}. */
    public String summary() {
        return added.size() + " added, " + revised.size() + " revised" + (rebased ? ", on a new base" : "");
    }
}
