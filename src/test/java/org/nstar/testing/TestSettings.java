package org.nstar.testing;

import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.Map;
import org.eclipse.microprofile.config.Config;

/** Settings for a connector that a test makes by itself. */
public final class TestSettings {
    private TestSettings() {}

    public static Config of(Map<String, String> properties) {
        return new SmallRyeConfigBuilder().withDefaultValues(properties).build();
    }
}
