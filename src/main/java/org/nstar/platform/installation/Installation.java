package org.nstar.platform.installation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** What holds for the whole installation. It is read from the database each time, so that all nodes agree. */
@ApplicationScoped
public class Installation {
    private final Sql sql;
    private final AuditTrail trail;
    private final String url;

    Installation(
            Sql sql,
            AuditTrail trail,
            @ConfigProperty(name = "nstar.url", defaultValue = "http://localhost:8080") String url) {
        this.sql = sql;
        this.trail = trail;
        this.url = url.replaceAll("/+$", "");
    }

    /** The public address of a path such as {@code /tasks}, for mail and other services. */
    public String address(String path) {
        return url + path;
    }

    /** A demo never mails, polls a feed or calls a payment provider. */
    public boolean isDemo() {
        return sql.exists("select from installation where mode = 'DEMO'");
    }

    /** Says what a demo's data are, and whether they are simulated. */
    public Optional<String> demoLabel() {
        return sql.one("select demo_label from installation", row -> row.findString("demo_label"));
    }

    /** The database refuses this once it is marked as a demo. */
    public void markLive() {
        sql.update("update installation set mode = 'LIVE'");
    }

    /** The database refuses this once it is marked live. */
    public void markDemo(String label) {
        sql.update("update installation set mode = 'DEMO', demo_label = ?", label);
    }

    /** While paused, nobody is recruited or paid, and nothing leaves the outbox. */
    public boolean isPaused() {
        return pausedReason().isPresent();
    }

    public Optional<String> pausedReason() {
        return sql.one("select paused_reason from installation", row -> row.findString("paused_reason"));
    }

    @Transactional
    public void resume(Actor actor) {
        if (sql.update("update installation set paused_reason = null where paused_reason is not null") > 0) {
            trail.record(actor, "installation.resumed", "installation", "");
        }
    }
}
