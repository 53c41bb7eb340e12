package org.nstar.platform.forecasting.series;

import java.time.Duration;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.outbound.Reply;

/** A feed gave no values. The message is shown to operators. */
public final class FeedException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final Duration retryAfter;

    public FeedException(String message) {
        this(message, Duration.ZERO);
    }

    /** The next poll waits at least as long as is given. */
    public FeedException(String message, Duration retryAfter) {
        super(message);
        this.retryAfter = retryAfter;
    }

    /** For a reply that did not succeed. The remedy is given where the request, and not the service, was at fault. */
    public static FeedException refused(String origin, Reply reply, String remedy) {
        return new FeedException(
                origin + " answered with status " + reply.status() + ". "
                        + (reply.worthRetrying() ? "It is busy or failing; try again later." : remedy),
                reply.retryAfter().orElse(Duration.ZERO));
    }

    public static FeedException empty(String origin) {
        return new FeedException(origin + " sent no values. Check the source, or try again later.");
    }

    Duration retryAfter() {
        return retryAfter;
    }
}
