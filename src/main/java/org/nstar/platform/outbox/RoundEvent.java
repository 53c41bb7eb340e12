package org.nstar.platform.outbox;

import java.time.Instant;
import java.util.Map;

/**
 * Fired as a CDI event inside the transaction that moves a round on, so that lower features can act on it.
 *
 * @param data as JSON for outside programs; it holds nothing that is still secret
 */
public record RoundEvent(Type type, long roundId, Instant at, Map<String, Object> data) {
    public enum Type {
        OPENED("round.opened"),
        PUBLISHED("forecast.published"),
        /** Fired again when the outcome is corrected. */
        RESOLVED("round.resolved");

        private final String label;

        Type(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }
}
