package org.nstar.platform.outbox;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Fired as a CDI event inside the transaction that moves rounds on, so that lower features can act on it.
 *
 * @param data for each round, as JSON for outside programs, with nothing that is still secret; it is read only if wanted
 */
public record RoundEvent(Type type, Instant at, Supplier<List<Map<String, Object>>> data) {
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
