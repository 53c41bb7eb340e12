package org.nstar.platform.web.series;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.db.Page;
import org.nstar.platform.forecasting.series.FeedStatus;
import org.nstar.platform.forecasting.series.History;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.SeriesInfo;

/** A series as it stands now, for the operator's pages. */
public record SeriesView(
        SeriesInfo info,
        Optional<Series> current,
        NavigableMap<Period, Observation> known,
        List<Instant> rebasings,
        boolean hasVintages,
        @Nullable FeedStatus feed) {
    private static final int GAPS_NAMED = 6;

    /** An observation, with its basis in words. */
    public record Value(Period period, double value, Instant knownAt, String basis) {
        static Value of(Observation observation) {
            String basis = switch (observation.basis()) {
                case VINTAGE -> "Publisher's vintage";
                case FETCH -> "Seen by nstar";
                case PROVISIONAL -> "Seen by nstar, provisional";
                case ASSUMED -> "Assumed lag";
                case REPLAYED -> "Replayed, as since revised";
            };
            return new Value(observation.period(), observation.value(), observation.knownAt(), basis);
        }
    }

    static SeriesView of(SeriesInfo info, History history, Optional<FeedStatus> feed, Instant now) {
        return new SeriesView(
                info,
                history.asOf(now),
                history.observationsAsOf(now),
                history.rebasings(),
                history.hasVintages(),
                feed.orElse(null));
    }

    /** A sentence on the periods that lack a value, or nothing. */
    private static String gaps(Series series) {
        List<String> missing = IntStream.range(0, series.length())
                .mapToObj(series.first()::plus)
                .filter(period -> series.value(period).isEmpty())
                .map(Period::inWords)
                .toList();
        if (missing.isEmpty()) {
            return "";
        }
        int others = missing.size() - GAPS_NAMED;
        return "There is no value for " + String.join(", ", missing.subList(0, Math.min(GAPS_NAMED, missing.size())))
                + (others > 0 ? " and " + NumberFormats.counted(others, "other period") : "") + ".";
    }

    public String gaps() {
        return current.map(SeriesView::gaps).orElse("");
    }

    public String path() {
        return SeriesPages.path(info);
    }

    public @Nullable Value latest() {
        return known.isEmpty() ? null : Value.of(known.lastEntry().getValue());
    }

    public String span() {
        return current.map(series -> "since " + series.first().inWords()).orElse("");
    }

    public Duration pollInterval() {
        return Duration.ofMinutes(feed == null ? 0 : feed.everyMinutes());
    }

    public Chart chart() {
        return Chart.overPeriods(info.name(), info.unit(), info.frequency())
                .line(info.name(), Tone.OUTCOME, current.map(Point::of).orElse(List.of()));
    }

    /** Newest first. */
    Page<Value> values(Page.Request page) {
        List<Value> rows = known.descendingMap().entrySet().stream()
                .filter(entry -> entry.getKey().index() < page.below())
                .limit(page.fetch())
                .map(Map.Entry::getValue)
                .map(Value::of)
                .toList();
        return Page.of(rows, page, row -> row.period().index());
    }
}
