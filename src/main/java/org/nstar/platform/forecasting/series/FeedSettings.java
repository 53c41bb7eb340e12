package org.nstar.platform.forecasting.series;

import org.nstar.format.table.Choices;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.input.Refusal;

/**
 * Where a series' values are polled, and how often.
 *
 * @param provider the name of a {@link FeedProvider}
 * @param choices how to read what the feed leaves open, such as which column
 */
public record FeedSettings(String provider, String source, Choices choices, int everyMinutes) {
    static final StoredFormat<FeedSettings> FORMAT = StoredFormat.of(Stored.class, Stored::of, Stored::restore);

    public static final int USUAL_MINUTES = 60;
    public static final int FEWEST_MINUTES = 5;
    public static final int MOST_MINUTES = 7 * 24 * 60;

    public FeedSettings {
        source = source.strip();
        if (everyMinutes < FEWEST_MINUTES || everyMinutes > MOST_MINUTES) {
            throw Refusal.invalid("everyMinutes", "Poll at most every 5 minutes, and at least once a week.");
        }
    }

    public static FeedSettings hourly(String provider, String source) {
        return new FeedSettings(provider, source, Choices.NONE, USUAL_MINUTES);
    }

    FeedSettings with(Choices answers) {
        return new FeedSettings(provider, source, answers, everyMinutes);
    }

    /** Without the source, which may hold a key. */
    @Override
    public String toString() {
        return "FeedSettings[" + provider + "]";
    }

    record Stored(String provider, String source, StoredChoices choices, int everyMinutes) {
        static Stored of(FeedSettings feed) {
            return new Stored(feed.provider, feed.source, StoredChoices.of(feed.choices), feed.everyMinutes);
        }

        FeedSettings restore() {
            return new FeedSettings(provider, source, choices.restore(), everyMinutes);
        }
    }
}
