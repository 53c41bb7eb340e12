package org.nstar.platform.outbox;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Delivers one kind of outbox message. It produces its {@link Outbox#worker}. */
public interface Courier {
    List<Duration> WAITS = List.of(
            Duration.ofSeconds(5),
            Duration.ofMinutes(5),
            Duration.ofMinutes(30),
            Duration.ofHours(2),
            Duration.ofHours(5),
            Duration.ofHours(10),
            Duration.ofHours(14),
            Duration.ofHours(20),
            Duration.ofHours(24));

    String kind();

    /**
     * Called outside any transaction, and at least once: after a crash the same message comes again. Returning means
     * done. Any exception means try again later; its message is shown to operators, so it must hold no secret.
     */
    void deliver(Message message);

    /** How long to wait after this many failed attempts; empty to give up. */
    default Optional<Duration> waitAfter(int attempts) {
        return attempts <= WAITS.size() ? Optional.of(WAITS.get(attempts - 1)) : Optional.empty();
    }

    /** The id is the same on every attempt; attempts count from 1. */
    record Message(long id, String payload, int attempt) {}

    /** Thrown where the other side has said how long to wait. The longer of that and the usual wait applies. */
    final class TryLater extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Duration delay;

        public TryLater(String message, Duration delay) {
            super(message);
            this.delay = delay;
        }

        Duration delay() {
            return delay;
        }
    }
}
