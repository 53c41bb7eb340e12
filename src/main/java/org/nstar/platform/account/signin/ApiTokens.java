package org.nstar.platform.account.signin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountRows;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Bearer tokens for the API. A token is shown once, stored as a hash, and never does more than its owner may. */
@ApplicationScoped
public class ApiTokens {
    /** Tells these from an identity provider's tokens, and lets secret scanners spot one that has leaked. */
    public static final String PREFIX = "nstar_";

    public static final int LONGEST_DAYS = 365;
    private static final int MOST_TOKENS = 20;
    private static final int MOST_TEAM_TOKENS = 200;
    private static final int LONGEST_NAME = 80;

    private final Sql sql;
    private final Accounts accounts;
    private final AuditTrail trail;

    ApiTokens(Sql sql, Accounts accounts, AuditTrail trail) {
        this.sql = sql;
        this.accounts = accounts;
        this.trail = trail;
    }

    /** Returns the token. */
    @Transactional
    public String create(long accountId, String name, Set<TokenScope> scopes, int days) {
        return create(accountId, name, scopes, days, Optional.empty());
    }

    /** With a team, the token speaks only for the outside machine of that name and for the team's other models. */
    @Transactional
    public String create(long accountId, String name, Set<TokenScope> scopes, int days, Optional<String> team) {
        Optional<String> checkedTeam =
                team.map(given -> Texts.line("team", Messages.say("theName"), given, LONGEST_NAME));
        if (team.isPresent() && !scopes.equals(Set.of(TokenScope.OPERATOR_MACHINES))) {
            throw Refusal.invalid("team", Messages.say("tokenTeamScope"));
        }
        String checkedName = Texts.line("name", Messages.say("theName"), name, LONGEST_NAME);
        if (scopes.isEmpty()
                || !TokenScope.availableTo(accounts.lockRegistered(accountId)).containsAll(scopes)) {
            throw Refusal.invalid("scopes", Messages.say("tokenNeedsScope"));
        }
        if (days < 1 || days > LONGEST_DAYS) {
            throw Refusal.invalid("days", "A token lasts from 1 to " + LONGEST_DAYS + " days.");
        }
        int most = team.isPresent() ? MOST_TEAM_TOKENS : MOST_TOKENS;
        if (of(accountId).stream()
                        .filter(own -> own.team().isPresent() == team.isPresent())
                        .count()
                >= most) {
            throw Refusal.conflict(Messages.say("tokenLimit", most));
        }
        return store(Actor.account(accountId), accountId, checkedName, scopes, checkedTeam, days);
    }

    /** Returns a token that answers tasks, and ends any that the bot had. */
    @Transactional
    public String issueToBot(Actor actor, long accountId) {
        Person bot = accounts.lock(accountId);
        if (!bot.isBot()) {
            throw Refusal.notFound("bot");
        }
        if (!bot.isActive()) {
            throw Refusal.conflict("This bot is suspended. Reinstate it first.");
        }
        revokeAll(accountId);
        return store(actor, accountId, bot.name(), Set.of(TokenScope.FORECASTER_WRITE), Optional.empty(), LONGEST_DAYS);
    }

    private String store(
            Actor actor, long accountId, String name, Set<TokenScope> scopes, Optional<String> team, int days) {
        String token = PREFIX + Secrets.next();
        long id = sql.queryLong(
                """
                insert into api_token (hash, account_id, name, scopes, team, expires_at)
                values (:hash, :accountId, :name, :scopes, :team, now() + make_interval(days => :days)) returning id""",
                Params.of("hash", Secrets.hash(token))
                        .and("accountId", accountId)
                        .and("name", name)
                        .and("scopes", AccountRows.names(scopes))
                        .and("team", team)
                        .and("days", days));
        String keys = scopes.stream().sorted().map(TokenScope::key).collect(Collectors.joining(", "));
        trail.record(
                actor,
                "token.created",
                AccountRows.subject(accountId),
                id + ": " + keys + team.map(own -> " for " + own).orElse(""));
        return token;
    }

    /** Those that have not expired, newest first. */
    public List<Token> of(long accountId) {
        return sql.list(
                """
                select *, array_to_string(scopes, ',') as scope_names from api_token
                where account_id = ? and expires_at > now() order by id desc""",
                row -> new Token(
                        row.getLong("id"),
                        row.getString("name"),
                        scopes(row),
                        row.findString("team"),
                        row.getInstant("expires_at"),
                        row.findInstant("last_used_at")),
                accountId);
    }

    @Transactional
    public void revoke(long accountId, long tokenId) {
        if (sql.update("delete from api_token where id = ? and account_id = ?", tokenId, accountId) == 0) {
            throw Refusal.notFound("token");
        }
        trail.record(Actor.account(accountId), "token.revoked", AccountRows.subject(accountId), Long.toString(tokenId));
    }

    /** Empty if the token is unknown, revoked or expired, or its account is no longer active. */
    public Optional<Grant> find(String token) {
        return sql.first(
                        """
                        with used as (update api_token set last_used_at = now()
                                      where hash = ? and expires_at > now()
                                        and coalesce(last_used_at, '-infinity') < now() - interval '5 minutes')
                        select %s, t.team, array_to_string(t.scopes, ',') as scope_names
                        from api_token t join account a on a.id = t.account_id
                        where t.hash = ? and t.expires_at > now()""".formatted(AccountRows.COLUMNS),
                        row -> new Grant(AccountRows.person(row), scopes(row), row.findString("team")),
                        Secrets.hash(token),
                        Secrets.hash(token))
                .filter(grant -> grant.person().isActive());
    }

    void revokeAll(long accountId) {
        sql.update("delete from api_token where account_id = ?", accountId);
    }

    private static List<TokenScope> scopes(Row row) {
        return AccountRows.split(row.getString("scope_names"))
                .map(TokenScope::valueOf)
                .toList();
    }

    public record Token(
            long id,
            String name,
            List<TokenScope> scopes,
            Optional<String> team,
            Instant expiresAt,
            Optional<Instant> lastUsedAt) {}

    public record Grant(Person person, List<TokenScope> scopes, Optional<String> team) {
        /** What the token may act as in such a request, within the roles that its owner still holds. */
        public Set<String> actsAs(boolean writing) {
            return scopes.stream()
                    .filter(scope -> scope.writes() || !writing)
                    .filter(scope -> person.has(scope.role()))
                    .map(TokenScope::actsAs)
                    .collect(Collectors.toSet());
        }
    }
}
