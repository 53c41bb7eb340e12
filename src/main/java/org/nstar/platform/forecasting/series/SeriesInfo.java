package org.nstar.platform.forecasting.series;

import java.time.Instant;
import java.time.ZoneOffset;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;

/**
 * What a series is, without its values.
 *
 * @param key names it in addresses, and never changes
 * @param releaseLagDays how long after a period's end its value usually comes out
 */
public record SeriesInfo(long id, String key, String name, String unit, Frequency frequency, int releaseLagDays) {
    public static final int LONGEST_LAG_DAYS = 1000;

    /** From a row of the table {@code series}. */
    public static SeriesInfo read(Row row) {
        return new SeriesInfo(
                row.getLong("id"),
                row.getString("key"),
                row.getString("name"),
                row.getString("unit"),
                row.getEnum("frequency", Frequency.class),
                row.getInt("release_lag_days"));
    }

    /** When the period's value would come out, going by the usual lag. */
    public Instant expectedRelease(Period period) {
        return period.plus(1)
                .firstDay()
                .plusDays(releaseLagDays)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant();
    }

    /** For a series whose lag nobody gave. */
    public static int usualLagDays(Frequency frequency) {
        return switch (frequency) {
            case WEEKLY -> 7;
            case MONTHLY -> 30;
            case QUARTERLY -> 60;
            case ANNUAL -> 120;
        };
    }
}
