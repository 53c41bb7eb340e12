package org.nstar.cli.server;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.nstar.cli.postgres.EmbeddedPostgres;

/** Restarts the embedded PostgreSQL if it dies.  It is no job, since jobs are claimed in the database. */
@Singleton
final class DatabaseWatch {
    private static final Logger LOG = Logger.getLogger(DatabaseWatch.class);
    private static final int SECONDS_BETWEEN = 3;

    private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();

    void start(@Observes StartupEvent start) {
        Launch.current().flatMap(launch -> launch.database().embedded()).ifPresent(postgres -> {
            ScheduledFuture<?> unused = watcher.scheduleWithFixedDelay(
                    () -> revive(postgres), SECONDS_BETWEEN, SECONDS_BETWEEN, TimeUnit.SECONDS);
        });
    }

    void stop(@Observes ShutdownEvent stop) {
        // An interrupt would close the lock file's channel.
        watcher.shutdown();
    }

    private static void revive(EmbeddedPostgres postgres) {
        try {
            if (postgres.revive()) {
                LOG.warn("The embedded PostgreSQL had stopped, and was started again.");
            }
        } catch (IOException | RuntimeException e) {
            LOG.errorf("The embedded PostgreSQL has stopped, and could not be started again: %s", e.getMessage());
        }
    }
}
