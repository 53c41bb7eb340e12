package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.util.Optional;
import org.nstar.engine.series.Period;

/**
 * How a series' feed is doing.
 *
 * @param origin where the values come from, without any key
 * @param error why the last poll failed, if it did
 * @param overdue the next period, if its value is well past its usual release
 * @param fallback what the last successful poll had to make do with
 */
public record FeedStatus(
        SeriesInfo series,
        String origin,
        int everyMinutes,
        Instant lastSuccessAt,
        Instant dueAt,
        Optional<String> error,
        Optional<Period> overdue,
        Optional<String> fallback) {

    /** In a sentence, if the feed is failing or stale. */
    public Optional<String> problem() {
        return error.or(() -> overdue.map(period -> origin + " answers, but the value for " + period.inWords()
                + " is overdue. The release may be delayed, or the series may have moved."));
    }
}
