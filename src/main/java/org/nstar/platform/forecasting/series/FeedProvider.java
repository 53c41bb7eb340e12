package org.nstar.platform.forecasting.series;

import java.time.Duration;
import org.nstar.format.table.Choices;

/**
 * A kind of service that publishes series. A bean that implements this is registered by being there. A source is what
 * an operator types to name one series there; it may hold a key, so no message or note may quote it.
 */
public interface FeedProvider {
    /** As stored with each feed, such as {@code fred}. */
    String name();

    String label();

    /** One sentence that tells an operator what to give as the source. */
    String hint();

    /**
     * Names a source in words that are fit to show, without asking the service.
     *
     * @throws org.nstar.engine.InvalidInputException if it cannot be a source of this provider
     */
    String describe(String source);

    /**
     * Gets all the values that the source has. Called outside any transaction.
     *
     * @throws FeedException if the service refuses
     */
    Delivery fetch(String source, Choices choices);

    /** As {@link #fetch}, for a series that has its history already. Values too old to be revised may be left out. */
    default Delivery fetchRecent(String source, Choices choices) {
        return fetch(source, choices);
    }

    /** Between two polls, where the service allows few requests. */
    default Duration shortestInterval() {
        return Duration.ZERO;
    }
}
