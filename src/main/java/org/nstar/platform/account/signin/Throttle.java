package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Sql;

/** Limits on guessing passwords and on causing mail, counted in the database so that they hold across nodes. */
@ApplicationScoped
public class Throttle {
    public enum Limit {
        /** Strict, yet a stranger who reaches it locks out nobody but themselves. */
        GUESSES_AT_ACCOUNT_FROM_CLIENT(5, Duration.ofMinutes(15)),
        GUESSES_AT_ACCOUNT(50, Duration.ofHours(1)),
        GUESSES_FROM_CLIENT(50, Duration.ofMinutes(15)),
        MAILS_TO_ADDRESS(5, Duration.ofHours(1)),
        FORMS_FROM_CLIENT(100, Duration.ofHours(1)),
        FORMS_KEPT_FOR_CLIENT(200, Duration.ofHours(1));

        private final int attempts;
        private final Duration window;

        Limit(int attempts, Duration window) {
            this.attempts = attempts;
            this.window = window;
        }
    }

    private final Sql sql;

    Throttle(Sql sql) {
        this.sql = sql;
    }

    /** Counts before the attempt is made, and outside its transaction, so that neither haste nor failure escapes. */
    @Transactional(Transactional.TxType.NEVER)
    public void count(Limit limit, String who) {
        sql.update(
                "delete from throttle where key in (select key from throttle where resets_at <= now() for update skip locked)");
        Optional<Long> wait =
                sql.one("""
                insert into throttle as t values (?, 1, now() + make_interval(secs => ?))
                on conflict (key) do update set attempts = t.attempts + 1
                returning case when attempts > ? then extract(epoch from resets_at - now())::bigint end as wait""", row -> row.findLong("wait"), key(limit, who), limit.window.toSeconds(), limit.attempts);
        if (wait.isPresent()) {
            throw new Exceeded(Duration.ofSeconds(wait.get()));
        }
    }

    /** Takes back an attempt that turned out to be no guess. */
    void refund(Limit limit, String who) {
        sql.update("update throttle set attempts = attempts - 1 where key = ?", key(limit, who));
    }

    void clear(Limit limit, String who) {
        sql.update("delete from throttle where key = ?", key(limit, who));
    }

    private static String key(Limit limit, String who) {
        return Secrets.hash(limit + ":" + who);
    }

    /** Too many attempts. The message is fit to show. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final Duration retryAfter;

        Exceeded(Duration retryAfter) {
            super(Messages.say("tooManyAttemptsWait", (retryAfter.toMinutes() + 1)), null, false, false);
            this.retryAfter = retryAfter;
        }

        public Duration retryAfter() {
            return retryAfter;
        }
    }
}
