package org.nstar.platform.web.api;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.series.Series;

/** A series' value for a period. */
public record ValueJson(
        @Schema(description = "As in 2024-W41, 2024-10, 2024Q3 or 2024.")
        String period,

        double value) {

    /** Oldest first, without its gaps. */
    public static List<ValueJson> of(Series series) {
        return series.toMap().entrySet().stream()
                .map(value -> new ValueJson(value.getKey().toString(), value.getValue()))
                .toList();
    }
}
