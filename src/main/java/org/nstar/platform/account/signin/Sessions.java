package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Browser sessions. They live in the database, so any node can serve or end one. */
@ApplicationScoped
public class Sessions {
    public static final Duration LIFETIME = Duration.ofDays(30);

    private static final Duration STAFF_LIFETIME = Duration.ofHours(12);
    private static final Duration FRESH_FOR = Duration.ofMinutes(10);

    private final Sql sql;

    Sessions(Sql sql) {
        this.sql = sql;
    }

    /** Returns the secret for the cookie. */
    public String start(Person person) {
        return insert(person, null, null);
    }

    /**
     * After a sign-in at the identity provider. Roles that it withdraws are noticed only at the next one, so these
     * sessions are all short.
     */
    public String startFromProvider(Person person, Instant authenticatedAt, @Nullable String signOutUrl) {
        return insert(person, authenticatedAt, signOutUrl);
    }

    /** Empty if the session is unknown, over, idle for a week, or its account is no longer active. */
    public Optional<Session> find(String secret) {
        String hash = Secrets.hash(secret);
        Optional<Found> found = sql.first(
                "select " + AccountRows.COLUMNS + """
                        , s.sign_out_url, s.authenticated_at > now() - make_interval(secs => ?) as fresh,
                          s.last_seen_at < now() - interval '5 minutes' as stale
                        from session s join account a on a.id = s.account_id
                        where s.hash = ? and s.expires_at > now() and s.last_seen_at > now() - interval '7 days'""",
                row -> new Found(
                        new Session(AccountRows.person(row), row.getBoolean("fresh"), row.findString("sign_out_url")),
                        row.getBoolean("stale")),
                FRESH_FOR.toSeconds(),
                hash);
        if (found.filter(Found::stale).isPresent()) {
            sql.update("update session set last_seen_at = now() where hash = ?", hash);
        }
        return found.map(Found::session).filter(session -> session.person().isActive());
    }

    public void end(String secret) {
        sql.update("delete from session where hash = ?", Secrets.hash(secret));
    }

    void endAll(long accountId) {
        sql.update("delete from session where account_id = ?", accountId);
    }

    public void endOthers(long accountId, String keptSecret) {
        sql.update("delete from session where account_id = ? and hash <> ?", accountId, Secrets.hash(keptSecret));
    }

    public long count(long accountId) {
        return sql.queryLong("select count(*) from session where account_id = ? and expires_at > now()", accountId);
    }

    private String insert(Person person, @Nullable Instant authenticatedAt, @Nullable String signOutUrl) {
        if (!person.isActive()) {
            throw Refusal.forbidden(Messages.say("accountSuspended"));
        }
        String secret = Secrets.next();
        Duration lifetime = person.isStaff() || person.provider() != null ? STAFF_LIFETIME : LIFETIME;
        sql.update(
                "delete from session where hash in (select hash from session where expires_at < now() for update skip locked)");
        sql.update(
                """
                insert into session (hash, account_id, authenticated_at, expires_at, sign_out_url)
                values (:hash, :personId, coalesce(:authenticatedAt::timestamptz, now()), now() + make_interval(secs => :seconds), :signOutUrl)""",
                Params.of("hash", Secrets.hash(secret))
                        .and("personId", person.id())
                        .and("authenticatedAt", authenticatedAt)
                        .and("seconds", lifetime.toSeconds())
                        .and("signOutUrl", signOutUrl));
        sql.update(
                "update account set browser_language = :language where id = :id and browser_language <> :language",
                Params.of("language", Messages.language().code()).and("id", person.id()));
        return secret;
    }

    /** {@code fresh} says that the person proved who they are within the last ten minutes. */
    public record Session(Person person, boolean fresh, Optional<String> signOutUrl) {}

    private record Found(Session session, boolean stale) {}
}
