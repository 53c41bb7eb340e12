package org.nstar.platform.web.page;

import io.quarkus.logging.LoggingFilter;
import io.vertx.core.http.HttpClosedException;
import java.io.IOException;
import java.util.List;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client that leaves in the middle of a request is no fault of the server's, so it is kept out of the log. */
@LoggingFilter(name = "hang-ups")
public final class HangUps implements Filter {
    private static final List<String> BODY_READERS = List.of(
            "org.jboss.resteasy.reactive.server.vertx.VertxInputStream",
            "org.jboss.resteasy.reactive.server.core.multipart.MultiPartParserDefinition");

    @Override
    public boolean isLoggable(LogRecord entry) {
        return entry.getLoggerName() == null
                || entry.getLoggerName().startsWith("org.nstar")
                || !caused(entry.getThrown());
    }

    static boolean caused(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof HttpClosedException || isCutBody(failure) || caused(failure.getCause()));
    }

    /** The framework has no type for a body that breaks off, but raises nothing else of this kind itself. */
    private static boolean isCutBody(Throwable failure) {
        return failure instanceof IOException
                && Stream.of(failure.getStackTrace())
                        .limit(1)
                        .anyMatch(frame -> BODY_READERS.stream().anyMatch(frame.getClassName()::startsWith));
    }
}
