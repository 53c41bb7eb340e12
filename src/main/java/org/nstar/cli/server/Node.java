package org.nstar.cli.server;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Workers;

/** Holds back requests and background work until the command that started this node has prepared it. */
@Singleton
@Unremovable
final class Node {
    /** Filters with higher numbers run first; Quarkus authenticates at 200. */
    static final int BEFORE_AUTHENTICATION = 500;

    private final Installation installation;
    private final Instance<Workers> workers;
    private volatile boolean open = Launch.current().isEmpty();

    Node(Installation installation, Instance<Workers> workers) {
        this.installation = installation;
        this.workers = workers;
    }

    /** Runs first, so that whatever else happens at start knows a demo for one. */
    void markMode(@Observes @Priority(1) StartupEvent start) {
        Launch.current().ifPresent(launch -> {
            if (launch.mode() == Mode.LIVE) {
                installation.markLive();
            } else if (!installation.isDemo()) {
                installation.markDemo("Demo");
            }
        });
    }

    void holdRequests(@Observes Filters filters) {
        filters.register(this::admit, BEFORE_AUTHENTICATION);
    }

    void open() {
        workers.get().start();
        open = true;
    }

    boolean isOpen() {
        return open;
    }

    private void admit(RoutingContext request) {
        if (open || request.request().path().startsWith("/q/health")) {
            request.next();
            return;
        }
        request.response()
                .setStatusCode(503)
                .putHeader("Content-Type", "text/plain; charset=utf-8")
                .putHeader("Retry-After", "2")
                .putHeader("Refresh", "2")
                .end("nstar is starting.\n");
    }
}
