package org.nstar.platform.web.page;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.nstar.format.Json;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Sql;
import org.nstar.platform.jobs.Worker;

/**
 * Keeps something from one request for a later one, on any node, for an hour. It is sealed with a code that only the
 * browser holds, so neither the database nor a backup gives it away.
 */
@Singleton
public final class Stash {
    private final Sql sql;
    private final Keys keys;

    Stash(Sql sql, Keys keys) {
        this.sql = sql;
        this.keys = keys;
    }

    /** Returns the code. Only the same owner, and the same type, find it again. */
    public String put(long owner, Record content) {
        String code = UUID.randomUUID().toString();
        String name = name(owner, content.getClass(), code);

        sql.update(
                "insert into stash values (?, ?, now() + interval '1 hour')",
                hash(name),
                keys.seal(Json.write(content), "stash " + name));
        return code;
    }

    public <T extends Record> Optional<T> find(long owner, Class<T> type, String code) {
        String name = name(owner, type, code);
        return sql.first(
                        "select content from stash where hash = ? and expires_at > now()",
                        row -> row.getString("content"),
                        hash(name))
                .map(content -> Json.read(keys.unseal(content, "stash " + name), type));
    }

    @Produces
    Worker worker() {
        return new Worker(
                "stash", Duration.ofMinutes(10), () -> sql.update("delete from stash where expires_at < now()"));
    }

    private String hash(String name) {
        return HexFormat.of().formatHex(keys.derive("stash hash " + name));
    }

    private static String name(long owner, Class<?> type, String code) {
        return owner + " " + type.getSimpleName() + " " + code;
    }
}
