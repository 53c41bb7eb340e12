package org.nstar.platform.db;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a database that is away or full, which is not mended by doing something else, from a fault in what was being done. */
public final class Outage {
    /** The starts of SQL states: the connection is lost; the server is stopping or starting. */
    private static final List<String> AWAY = List.of("08", "57P0");

    /** The disk is full; the server is read-only, as hosted ones become when it is nearly so. */
    private static final List<String> FULL = List.of("53100", "25006");

    private Outage() {}

    public static boolean caused(@Nullable Throwable failure) {
        return hasState(failure, AWAY) || refusesWrites(failure);
    }

    public static boolean refusesWrites(@Nullable Throwable failure) {
        return hasState(failure, FULL);
    }

    private static boolean hasState(@Nullable Throwable failure, List<String> states) {
        if (failure == null) {
            return false;
        }
        String state = failure instanceof SQLException refusal ? String.valueOf(refusal.getSQLState()) : "";
        return states.stream().anyMatch(state::startsWith)
                || hasState(failure.getCause(), states)
                // The transaction manager reports why a commit failed in this way.
                || Stream.of(failure.getSuppressed()).anyMatch(other -> hasState(other, states));
    }
}
