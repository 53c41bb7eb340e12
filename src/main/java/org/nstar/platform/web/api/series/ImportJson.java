package org.nstar.platform.web.api.series;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.forecasting.series.BaseChoice;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.ImportPreview;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.ValueJson;

@Schema(description = "What an import does, or would do, to a series.")
public record ImportJson(
        List<ValueJson> added,
        List<RevisionJson> revised,
        int unchanged,

        @Schema(description = "How many observations it records, those of earlier vintages included.")
        int observations,

        @Schema(description = "Whether the values are on a new base.")
        boolean rebased,

        @Schema(description = "How many periods drop out, having a value only on the old base.")
        int leftOut,

        @Schema(description = "How the values were understood.")
        List<String> notes,

        @Schema(description = "On values that look like slips.")
        List<String> doubts) {

    public record RevisionJson(String period, double from, double to) {}

    static ImportJson of(Delivery delivery, ImportPreview effect, Instant now) {
        return new ImportJson(
                effect.added().stream()
                        .map(period -> new ValueJson(
                                period.toString(), effect.after().value(period).orElseThrow()))
                        .toList(),
                effect.revised().stream()
                        .map(revision -> new RevisionJson(revision.period().toString(), revision.from(), revision.to()))
                        .toList(),
                effect.unchanged(),
                effect.observations(),
                effect.rebased(),
                effect.leftOut(),
                Stream.concat(delivery.notes().stream(), delivery.fallback().stream())
                        .toList(),
                effect.doubts(now));
    }

    static BaseChoice base(String given) {
        return Fields.choice("base", given, BaseChoice.class);
    }
}
