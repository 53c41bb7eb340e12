package org.nstar.platform.web.page;

import io.quarkus.logging.LoggingFilter;
import io.vertx.core.http.HttpClosedException;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** A client that leaves in the middle of a request is no fault of the server's, so it is kept out of the log. */
@LoggingFilter(name = "hang-ups")
public final class HangUps implements Filter {
    @Override
    public boolean isLoggable(LogRecord entry) {
        return entry.getLoggerName() == null
                || entry.getLoggerName().startsWith("org.nstar")
                || !caused(entry.getThrown());
    }

    static boolean caused(@Nullable Throwable failure) {
        return failure != null && (failure instanceof HttpClosedException || caused(failure.getCause()));
    }
}
