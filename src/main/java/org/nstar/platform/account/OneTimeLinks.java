package org.nstar.platform.account;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Links that work once and for a short time. Only their hashes are stored. */
@Singleton
public final class OneTimeLinks {
    public enum Purpose {
        FIRST_OPERATOR("/setup", Duration.ofHours(24)),
        INVITATION("/choose-password", Duration.ofDays(14)),
        VERIFY_EMAIL("/verify", Duration.ofHours(24)),
        RESET_PASSWORD("/choose-password", Duration.ofHours(1));

        private final String page;
        private final Duration lifetime;

        Purpose(String page, Duration lifetime) {
            this.page = page;
            this.lifetime = lifetime;
        }

        /** As in {@code 24 hours}, for the reader. */
        public String lifetime() {
            return lifetime.toDays() > 1
                    ? Messages.say("timeDays", lifetime.toDays())
                    : Messages.say("timeHours", lifetime.toHours());
        }
    }

    private final Sql sql;

    public OneTimeLinks(Sql sql) {
        this.sql = sql;
    }

    /** Returns the link's path. */
    public String issue(Purpose purpose, @Nullable Long accountId, @Nullable String email) {
        String code = Secrets.next();
        sql.update("delete from one_time_link where expires_at < now()");
        sql.update(
                "insert into one_time_link values (:hash, :purpose, :accountId, :email, now() + :lifetime::interval)",
                Params.of("hash", Secrets.hash(code))
                        .and("purpose", purpose)
                        .and("accountId", accountId)
                        .and("email", email)
                        .and("lifetime", purpose.lifetime.toString()));
        return purpose.page + "?code=" + code;
    }

    /** Looks without using the link up, since mail scanners open links before people do. */
    public Link peek(String code, Set<Purpose> purposes) {
        return link("select * from one_time_link where %s", code, purposes);
    }

    /** Of several who use a link at once, one succeeds. A rollback gives the link back. */
    public Link use(String code, Set<Purpose> purposes) {
        return link("delete from one_time_link where %s returning *", code, purposes);
    }

    public void revokeAll(long accountId) {
        sql.update("delete from one_time_link where account_id = ?", accountId);
    }

    private Link link(String statement, String code, Set<Purpose> purposes) {
        return sql.first(
                        statement.formatted("hash = ? and purpose = any (?) and expires_at > now()"),
                        row -> new Link(row.findLong("account_id"), row.findString("email")),
                        Secrets.hash(code),
                        AccountRows.names(purposes))
                .orElseThrow(() -> spent(purposes));
    }

    private static Refusal spent(Set<Purpose> purposes) {

        if (purposes.contains(Purpose.FIRST_OPERATOR)) {
            return Refusal.conflict(Messages.say("linkSpentAtSetUp"));
        }
        return Refusal.conflict(Messages.say("linkSpent"))
                .thenGoTo(Messages.say("signIn"), "/sign-in")
                .thenGoTo(Messages.say("getANewLink"), "/forgot-password");
    }

    /** The address is the one that the link was mailed to; a link that was handed over proves none. */
    public record Link(Optional<Long> accountId, Optional<String> email) {}
}
