package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Optional;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;

/** What a demo keeps between starts: its script, its clock, and whether the past has been replayed. */
@ApplicationScoped
class DemoStore {
    private final Sql sql;
    private final ProductClock clock;

    DemoStore(Sql sql, ProductClock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void begin(Script script, Instant now) {
        clock.set(now);
        sql.update("insert into demo (script, clock) values (?, ?)", StoredScript.FORMAT.write(script), now);
    }

    /** Also sets the clock to where it stood. */
    Optional<Script> resume() {
        sql.first("select clock from demo", row -> row.getInstant("clock")).ifPresent(clock::set);
        return script();
    }

    Optional<Script> script() {
        return sql.first("select script from demo", row -> StoredScript.FORMAT.read(row.getString("script")));
    }

    /** Time never runs backwards. */
    void moveClock(Instant wanted) {
        Instant now = Times.later(wanted, clock.now());
        sql.update("update demo set clock = ?", now);
        clock.set(now);
    }

    boolean isReplayed() {
        return sql.exists("select from demo where replayed");
    }

    void markReplayed() {
        sql.update("update demo set replayed = true");
    }
}
