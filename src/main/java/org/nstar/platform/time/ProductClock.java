package org.nstar.platform.time;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The time of observations, rounds, tasks and the ledger. It is wall time, unless a demo or a test holds it. Logins,
 * tokens and retries always use wall time.
 */
@Singleton
public final class ProductClock {
    private volatile @Nullable Instant held;

    /** To the microsecond, which is what PostgreSQL keeps. */
    public Instant now() {
        Instant now = held;
        return (now != null ? now : Clock.systemUTC().instant()).truncatedTo(ChronoUnit.MICROS);
    }

    public void set(Instant now) {
        held = now;
    }

    /** Back to wall time. */
    public void reset() {
        held = null;
    }
}
