package org.nstar.platform.account;

import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Links that work once and for a short time. Only their hashes are stored. */
@Singleton
public final class OneTimeLinks {
    public enum Purpose {
        FIRST_OPERATOR("/setup", "24 hours"),
        INVITATION("/choose-password", "14 days"),
        VERIFY_EMAIL("/verify", "24 hours"),
        RESET_PASSWORD("/choose-password", "1 hour");

        private final String page;
        private final String lifetime;

        Purpose(String page, String lifetime) {
            this.page = page;
            this.lifetime = lifetime;
        }

        /** Reads both as English and as a PostgreSQL interval. */
        public String lifetime() {
            return lifetime;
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
                        .and("lifetime", purpose.lifetime));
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
        String fact = "This link has expired or has been used. ";
        if (purposes.contains(Purpose.FIRST_OPERATOR)) {
            return Refusal.conflict(fact + "Start nstar again, and it prints a new one.");
        }
        return Refusal.conflict(
                        fact + "If you have a password, sign in. If not, or if you have forgotten it, get a new link.")
                .thenGoTo("Sign in", "/sign-in")
                .thenGoTo("Get a new link", "/forgot-password");
    }

    /** The address is the one that the link was mailed to; a link that was handed over proves none. */
    public record Link(Optional<Long> accountId, Optional<String> email) {}
}
