package org.nstar.platform.web.api.task;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.forecasting.round.Briefing;
import org.nstar.platform.input.Refusal;

@Schema(description = "What an experiment adds to a task, if anything.")
public record BriefingJson(
        String instructions,

        @Schema(description = "Only in an arm that shows it. In the unit that people are asked in.")
        List<ShownForecastJson> machine,

        @Schema(description = "To be sent as `fields`, by name, with the response.")
        List<AskedFieldJson> fields) {
    public record ShownForecastJson(long round, double mean) {}

    public record AskedFieldJson(
            String name,
            String label,
            @Schema(description = "choice, number or text.") String kind,
            List<String> options,
            boolean required) {}

    static Optional<BriefingJson> of(Briefing briefing) {
        if (briefing.instructions().isEmpty()
                && briefing.machine().isEmpty()
                && briefing.fields().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new BriefingJson(
                briefing.instructions(),
                briefing.machine().stream()
                        .map(shown -> new ShownForecastJson(shown.roundId(), shown.mean()))
                        .toList(),
                briefing.fields().stream()
                        .map(ExtraFields.OnForm::field)
                        .map(field -> new AskedFieldJson(
                                field.name(),
                                field.label(),
                                Words.label(field.kind()),
                                field.options(),
                                field.required()))
                        .toList()));
    }

    /** The values of a request's {@code fields}, as text. */
    static Map<String, String> values(Optional<Map<String, Object>> fields) {
        Map<String, String> values = new HashMap<>();
        fields.orElse(Map.of()).forEach((name, value) -> {
            if (!(value instanceof String || value instanceof Number)) {
                throw Refusal.invalid("fields." + name, "Give a text or a number.");
            }
            values.put(name, value.toString());
        });
        return values;
    }
}
