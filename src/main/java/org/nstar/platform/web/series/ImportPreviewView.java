package org.nstar.platform.web.series;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.series.BaseChoice;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.ImportPreview;

/**
 * What was understood of a file or feed, and what importing it would change.
 *
 * @param unit empty for a new series
 * @param revision of the series that it was compared with
 * @param doubts on values that look like slips
 */
public record ImportPreviewView(
        Delivery delivery, ImportPreview effect, String unit, BaseChoice base, long revision, List<String> doubts) {
    private static final int CHANGES_SHOWN = 12;

    /** {@code from} is NaN for a period that is added. */
    public record Change(Period period, double from, double to) {
        public boolean isAdded() {
            return Double.isNaN(from);
        }
    }

    public Series read() {
        return delivery.latest();
    }

    public int count() {
        return read().toMap().size();
    }

    /** Only values without vintages can have their base chosen. */
    public boolean mayChooseBase() {
        return effect.before().isPresent() && delivery.vintages().isEmpty() && !effect.changesNothing();
    }

    /** The frequencies that the values could be read at instead. */
    public List<Frequency> coarser() {
        return Stream.of(Frequency.values())
                .filter(other -> other.compareTo(read().frequency()) > 0)
                .toList();
    }

    public double latestValue() {
        return read().value(read().last()).orElseThrow();
    }

    public Chart chart() {
        return Chart.overPeriods("Values as they were read", unit, read().frequency())
                .line("To import", Tone.FORECAST, Point.of(read()))
                .dashed("Stored", Tone.REFERENCE, effect.before().map(Point::of).orElse(List.of()));
    }

    public int changeCount() {
        return effect.added().size() + effect.revised().size();
    }

    /** The latest few, newest first. */
    public List<Change> changes() {
        Stream<Change> added = effect.added().stream()
                .map(period -> new Change(
                        period, Double.NaN, effect.after().value(period).orElseThrow()));
        Stream<Change> revised = effect.revised().stream()
                .map(revision -> new Change(revision.period(), revision.from(), revision.to()));
        return Stream.concat(added, revised)
                .sorted(Comparator.comparing(Change::period).reversed())
                .limit(CHANGES_SHOWN)
                .toList();
    }
}
