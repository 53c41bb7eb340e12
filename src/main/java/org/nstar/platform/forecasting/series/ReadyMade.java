package org.nstar.platform.forecasting.series;

import java.util.List;
import org.nstar.engine.series.Target;

/**
 * A well-known monthly series with its feed, and the question that is usually asked of it.
 *
 * @param key names the offer in forms; the series gets a key of its own
 * @param horizon in months
 */
public record ReadyMade(
        String key, NewSeries series, FeedSettings feed, String questionTitle, Target target, int horizon) {
    public static final List<ReadyMade> ALL = List.of(
            usPrices("us-cpi", "US CPI", FeedSettings.hourly("bls", "CUSR0000SA0"), 20),
            usPrices("us-core-cpi", "US core CPI", FeedSettings.hourly("bls", "CUSR0000SA0L1E"), 20),
            usPrices("us-pce", "US PCE", FeedSettings.hourly("fred", "PCEPI"), 31),
            usPrices("us-core-pce", "US core PCE", FeedSettings.hourly("fred", "PCEPILFE"), 31),
            new ReadyMade(
                    "us-unemployment",
                    new NewSeries("US unemployment rate", "%", 10),
                    FeedSettings.hourly("bls", "LNS14000000"),
                    "US unemployment rate in a year",
                    Target.LEVEL,
                    12),
            new ReadyMade(
                    "euro-area-hicp",
                    new NewSeries("Euro-area HICP inflation", "%", 20),
                    FeedSettings.hourly("sdmx", "HICP/M.U2.N.000000.4D0.ANR"),
                    "Euro-area HICP inflation over the next year",
                    // The series is already the change over twelve months.
                    Target.LEVEL,
                    12));

    public String name() {
        return series.name();
    }

    public String unit() {
        return series.unit();
    }

    private static ReadyMade usPrices(String key, String name, FeedSettings feed, int releaseLagDays) {
        return new ReadyMade(
                key,
                new NewSeries(name, "index points", releaseLagDays),
                feed,
                name + " inflation over the next year",
                Target.LOG_CHANGE,
                12);
    }
}
