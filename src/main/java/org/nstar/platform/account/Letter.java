package org.nstar.platform.account;

import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.StoredFormat;

/**
 * A mail in the outbox. Its one-time link is made only as it leaves, so the outbox holds no secret.
 *
 * @param address where it goes, if not to the account's address at that moment
 */
public record Letter(long accountId, @Nullable String address, Notice notice, OneTimeLinks.@Nullable Purpose link) {
    public static final StoredFormat<Letter> FORMAT = StoredFormat.of(Letter.class);

    public static final String KIND = "mail";
}
