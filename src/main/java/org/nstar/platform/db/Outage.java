package org.nstar.platform.db;

import java.sql.SQLException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a database that is away, which waiting mends, from a fault in what was being done. */
public final class Outage {
    private static final String CONNECTION_LOST = "08";
    private static final String SERVER_STOPPING_OR_STARTING = "57P0";

    private Outage() {}

    public static boolean caused(@Nullable Throwable failure) {
        if (failure == null) {
            return false;
        }
        String state = failure instanceof SQLException refusal ? String.valueOf(refusal.getSQLState()) : "";
        return state.startsWith(CONNECTION_LOST)
                || state.startsWith(SERVER_STOPPING_OR_STARTING)
                || caused(failure.getCause())
                // The transaction manager reports why a commit failed in this way.
                || Stream.of(failure.getSuppressed()).anyMatch(Outage::caused);
    }
}
