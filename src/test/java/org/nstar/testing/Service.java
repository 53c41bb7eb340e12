package org.nstar.testing;

import io.quarkus.arc.Arc;
import jakarta.enterprise.inject.Any;
import org.nstar.platform.db.Sql;
import org.nstar.platform.outbox.Courier;
import org.nstar.platform.outbox.Outbox;

/** Does to the service of a {@link PlatformTest} what its workers or a restore would. */
public final class Service {
    private Service() {}

    /** Tries each due mail and webhook once. */
    public static void deliverDue() {
        Outbox outbox = Arc.container().select(Outbox.class).get();
        Arc.container().select(Courier.class, Any.Literal.INSTANCE).forEach(outbox::deliverDue);
    }

    public static void pause(String reason) {
        Arc.container().select(Sql.class).get().update("update installation set paused_reason = ?", reason);
    }
}
