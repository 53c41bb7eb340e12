package org.nstar.platform.trail;

import org.jspecify.annotations.Nullable;

/** Who makes a change, for the audit trail. The account is null where nstar itself acts. */
public record Actor(@Nullable Long accountId) {
    public static final Actor SYSTEM = new Actor(null);

    public static Actor account(long id) {
        return new Actor(id);
    }
}
