package org.nstar.testing;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.HashMap;
import java.util.Map;
import org.nstar.cli.postgres.DatabaseAddress;

/** The PostgreSQL and SMTP servers behind every {@link PlatformTest}, and the settings that point Quarkus at them. */
@QuarkusTestResource(TestServices.class)
public final class TestServices implements QuarkusTestResourceLifecycleManager {
    private final Publishers publishers = new Publishers();
    private ScratchDatabase scratch;

    @Override
    public Map<String, String> start() {
        Map<String, String> settings = new HashMap<>(publishers.settings());
        settings.putAll(ProlificDouble.INSTANCE.settings());
        scratch = new ScratchDatabase();
        DatabaseAddress database = scratch.asSuperuser();
        // A lost commit cannot matter here; the tests that crash a server start their own.
        settings.put("quarkus.datasource.jdbc.url", database.jdbcUrl() + "?options=-c%20synchronous_commit=off");
        settings.put("quarkus.datasource.username", database.user());
        settings.put("quarkus.datasource.password", database.password());

        settings.put("nstar.paypal.url", PayPalDouble.shared().url());
        settings.put("nstar.paypal.client-id", PayPalDouble.CLIENT_ID);
        settings.put("nstar.paypal.client-secret", PayPalDouble.SECRET);

        String smtpPort = Integer.toString(Mailbox.start());
        settings.put("nstar.bank.holder", "Forecasts Ltd");
        settings.put("nstar.bank.iban", "DE89 3704 0044 0532 0130 00");
        settings.put("nstar.smtp.host", "127.0.0.1");
        settings.put("quarkus.mailer.from", "nstar@example.org");
        settings.put("quarkus.mailer.mock", "false");
        settings.put("quarkus.mailer.host", "127.0.0.1");
        settings.put("quarkus.mailer.port", smtpPort);
        settings.put("quarkus.mailer.start-tls", "DISABLED");
        return settings;
    }

    @Override
    public void stop() {
        Mailbox.stop();
        publishers.close();
        PayPalDouble.shared().close();
        if (scratch != null) {
            scratch.close();
        }
    }
}
