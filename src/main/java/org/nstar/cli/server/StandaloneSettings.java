package org.nstar.cli.server;

import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;

/** The settings as a server would give them to its connectors, for a command that starts no server. */
public final class StandaloneSettings {
    private static final int OVER_THE_ENVIRONMENT = 400;

    private StandaloneSettings() {}

    /** Refuses and warns as a server would at its start. */
    public static Config of(Map<String, String> environment, PrintWriter remarks) {
        Settings settings = new Settings(environment);
        settings.warnOfUnknownNames(remarks);
        Map<String, String> derived = new HashMap<>(MailSettings.forQuarkus(settings));
        derived.put(
                "nstar.url",
                settings.get("NSTAR_URL")
                        .orElseGet(() -> "http://" + settings.get("NSTAR_HOST").orElse("127.0.0.1") + ":"
                                + settings.get("NSTAR_PORT").orElse("8080")));
        return new SmallRyeConfigBuilder()
                .withSources(
                        new EnvConfigSource(environment, EnvConfigSource.ORDINAL),
                        new PropertiesConfigSource(derived, "derived", OVER_THE_ENVIRONMENT))
                .build();
    }
}
