package org.nstar.platform.web.page;

import jakarta.persistence.OptimisticLockException;
import org.hibernate.StaleStateException;
import org.jspecify.annotations.Nullable;

/** Two changes to one thing, of which the later was made without sight of the earlier. */
final class Collision {

    private Collision() {}

    /** Whether an entity's version refused the change. */
    static boolean caused(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof OptimisticLockException
                        || failure instanceof StaleStateException
                        || caused(failure.getCause()));
    }
}
