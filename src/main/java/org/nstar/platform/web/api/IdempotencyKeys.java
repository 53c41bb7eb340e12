package org.nstar.platform.web.api;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Worker;

/** The writes that each person has made under a key, with their replies. A key is kept for at least a day. */
@ApplicationScoped
class IdempotencyKeys {
    static final String HEADER = "Idempotency-Key";

    private final Sql sql;
    private final Keys keys;

    IdempotencyKeys(Sql sql, Keys keys) {
        this.sql = sql;
        this.keys = keys;
    }

    /**
     * Takes the key for this transaction, or gives the reply of the write that has it. Of two at once, the insert makes
     * the second wait until the first has committed or rolled back.
     */
    @Transactional(Transactional.TxType.MANDATORY)
    Optional<String> takeOrRecall(long accountId, String key, String request) {
        if (!key.matches("[\\x21-\\x7e]{1,255}")) {
            throw Refusal.invalid(HEADER, "A key has 1 to 255 ASCII characters and no spaces. A UUID will do.");
        }
        String fingerprint = HexFormat.of().formatHex(Keys.hmac(keys.derive("idempotency"), request));
        // The update changes nothing, but returns the earlier row and holds it against expiry.
        return sql.one(
                        """
                insert into idempotency_key (account_id, key, fingerprint) values (?, ?, ?)
                on conflict (account_id, key) do update set key = excluded.key
                returning fingerprint, reply""",
                        row -> {
                            if (!row.getString("fingerprint").equals(fingerprint)) {
                                throw Refusal.invalid(
                                        HEADER,
                                        "This key was used for a different request. Give each request its own.");
                            }
                            return row.findString("reply");
                        },
                        accountId,
                        key,
                        fingerprint)
                .map(keys::unseal);
    }

    boolean hasReply(long accountId, String key) {
        return sql.exists("select from idempotency_key where account_id = ? and key = ?", accountId, key);
    }

    /** Sealed, since a reply can hold a signing secret or an invitation's link. */
    @Transactional(Transactional.TxType.MANDATORY)
    void remember(long accountId, String key, String reply) {
        sql.update(
                "update idempotency_key set reply = ? where account_id = ? and key = ?",
                keys.seal(reply),
                accountId,
                key);
    }

    @Produces
    Worker worker() {
        return new Worker("idempotency-keys", Duration.ofHours(1), this::expire);
    }

    void expire() {
        sql.update("delete from idempotency_key where created_at < now() - interval '1 day'");
    }
}
