package org.nstar.platform.web.api.round;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.distribution.Levels;
import org.nstar.platform.web.api.Fields;

/** The levels at which a request wants quantiles. */
public record QuantileLevels(
        @RestQuery("quantiles")
        @Parameter(description = "The levels, such as 0.025,0.5,0.975. Default: 0.1, 0.2, … 0.9.")
        @Nullable
        String given) {

    public List<Double> levels() {
        return given == null || given.isBlank()
                ? Levels.DECILES
                : Fields.reading("quantiles", () -> Levels.parse(given));
    }
}
