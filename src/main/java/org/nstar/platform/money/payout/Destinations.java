package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.format.Messages;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** People's payout details. Whoever changes them must have checked that the person signed in just now. */
@ApplicationScoped
public class Destinations {
    private static final String FINGERPRINTS = "payout-details";

    private final Sql sql;
    private final Keys keys;
    private final Notices notices;
    private final AuditTrail trail;
    private final ProductClock clock;

    Destinations(Sql sql, Keys keys, Notices notices, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.keys = keys;
        this.notices = notices;
        this.trail = trail;
        this.clock = clock;
    }

    public Optional<Destination> of(long accountId) {
        return sql.first(
                        "select destination from payout_details where account_id = ?",
                        row -> row.getString("destination"),
                        accountId)
                .map(this::unseal);
    }

    /** Payments that are already approved keep the details that they were approved with. */
    @Transactional
    public void set(long accountId, Destination destination) {
        // The lock makes an erasure come wholly before or wholly after.
        if (!sql.exists("select from account where id = ? and erased_at is null for share", accountId)) {
            throw Refusal.notFound("account");
        }
        if (of(accountId).equals(Optional.of(destination))) {
            return;
        }
        sql.update(
                """
                insert into payout_details values (:accountId, :method, :destination, :now, :fingerprint)
                on conflict (account_id) do update set method = excluded.method, destination = excluded.destination,
                    changed_at = excluded.changed_at, fingerprint = excluded.fingerprint""",
                Params.of("accountId", accountId)
                        .and("method", destination.method())
                        .and("destination", keys.seal(Destination.FORMAT.write(destination)))
                        .and("fingerprint", fingerprint(keys.derive(FINGERPRINTS), destination))
                        .and("now", clock.now()));
        announce(accountId, "payout-details.changed", () -> Messages.say("mailPayoutSet", destination.hint()));
    }

    @Transactional
    public void remove(long accountId) {
        if (sql.update("delete from payout_details where account_id = ?", accountId) > 0) {
            announce(accountId, "payout-details.removed", () -> Messages.say("mailPayoutRemoved"));
        }
    }

    /** Those of these people whose destination is also another's: among them, or in anyone's present details. */
    Set<Long> sharing(Map<Long, Destination> byAccount) {
        record Use(long accountId, String value) {}
        byte[] key = keys.derive(FINGERPRINTS);
        sql.batch(
                "update payout_details set fingerprint = :fingerprint where account_id = :accountId and fingerprint is null",
                sql.list(
                        "select * from payout_details where fingerprint is null",
                        row -> new Use(row.getLong("account_id"), row.getString("destination"))),
                old -> Params.of("fingerprint", fingerprint(key, unseal(old.value())))
                        .and("accountId", old.accountId()));
        List<Use> asked = byAccount.entrySet().stream()
                .map(entry -> new Use(entry.getKey(), fingerprint(key, entry.getValue())))
                .toList();
        List<Use> stored = sql.list(
                "select * from payout_details where fingerprint = any(?)",
                row -> new Use(row.getLong("account_id"), row.getString("fingerprint")),
                (Object) asked.stream().map(Use::value).toArray(String[]::new));
        Map<String, Long> users = Stream.concat(asked.stream(), stored.stream())
                .distinct()
                .collect(Collectors.groupingBy(Use::value, Collectors.counting()));
        return asked.stream()
                .filter(use -> users.getOrDefault(use.value(), 0L) > 1)
                .map(Use::accountId)
                .collect(Collectors.toSet());
    }

    private static String fingerprint(byte[] key, Destination destination) {
        return HexFormat.of().formatHex(Keys.hmac(key, destination.identity()));
    }

    Destination unseal(String sealed) {
        return Destination.FORMAT.read(keys.unseal(sealed));
    }

    private void announce(long accountId, String action, Supplier<String> news) {
        trail.record(Actor.account(accountId), action, "account:" + accountId, "");
        notices.send(
                accountId,
                () -> new Notice(
                        Messages.say("mailPayoutSubject"), Messages.say("mailPayout", news.get()), Payment.PAGE, true));
    }
}
