package org.nstar.platform.web.page;

import io.quarkus.qute.TemplateExtension;
import jakarta.enterprise.inject.spi.CDI;
import java.time.Duration;
import java.time.Instant;
import org.nstar.format.Messages;
import org.nstar.platform.time.Times;

/** Times as pages write them, in the reader's zone. A period is no instant, and never passes through here. */
public final class LocalTimes {

    private LocalTimes() {}

    /** As in {@code 9 Mar 2026, 17:00 EDT}. */
    @TemplateExtension
    public static String time(Instant instant) {
        return Times.inWords(instant, frame().zone());
    }

    /** As in {@code 9 Mar 2026}. */
    @TemplateExtension
    public static String day(Instant instant) {
        return Messages.language().date("dateDay", instant.atZone(frame().zone()));
    }

    /** As in {@code in 3 days} and {@code 5 minutes ago}, by the product's clock. */
    @TemplateExtension
    public static String fromNow(Instant instant) {
        Duration wait = Duration.between(frame().now(), instant);
        return wait.isNegative()
                ? Messages.say("timeAgo", inWords(wait.negated()))
                : Messages.say("timeAhead", inWords(wait));
    }

    /** In its largest fitting unit, rounded down so that a deadline is never overstated. */
    @TemplateExtension
    public static String inWords(Duration duration) {
        if (duration.toDays() >= 2) {
            return Messages.say("timeDays", duration.toDays());
        }
        if (duration.toHours() >= 2) {
            return Messages.say("timeHours", duration.toHours());
        }
        return Messages.say("timeMinutes", Math.max(0, duration.toMinutes()));
    }

    private static Frame frame() {
        return CDI.current().select(Frame.class).get();
    }
}
