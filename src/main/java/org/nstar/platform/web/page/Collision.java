package org.nstar.platform.web.page;

import jakarta.persistence.OptimisticLockException;
import org.hibernate.StaleStateException;
import org.jspecify.annotations.Nullable;

/** Two changes to one thing, of which the later was made without sight of the earlier. */
final class Collision {
    static final String MESSAGE =
            "This was changed elsewhere in the meantime, so your changes are not saved yet. Check them, and send them again.";

    private Collision() {}

    /** Whether an entity's version refused the change. */
    static boolean caused(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof OptimisticLockException
                        || failure instanceof StaleStateException
                        || caused(failure.getCause()));
    }
}
