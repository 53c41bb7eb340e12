package org.nstar.format.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.format.Json;

/** The folder {@code hub-config}. */
final class HubConfig {
    private static final int LONGEST_ID = 30;
    private static final int LONGEST_NAME = 100;

    private final List<Hub.Question> questions;
    private final Map<String, String> targetIds = new HashMap<>();

    HubConfig(List<Hub.Question> questions) {
        this.questions = questions;
        for (Hub.Question question : questions) {
            String id = cut(question.key(), LONGEST_ID);
            for (int number = 2; targetIds.containsValue(id); number++) {
                id = cut(question.key(), LONGEST_ID - ("_" + number).length()) + "_" + number;
            }
            targetIds.put(question.key(), id);
        }
    }

    String targetId(Hub.Question question) {
        return Objects.requireNonNull(targetIds.get(question.key()));
    }

    /** The horizon in the hub's unit of time, which can be no longer than a month. */
    static int steps(Hub.Question question) {
        Frequency frequency = question.series().frequency();
        return frequency == Frequency.WEEKLY
                ? question.horizon()
                : question.horizon() * 12 / frequency.periodsPerYear();
    }

    void write(Folder folder) throws IOException {
        folder.writeJson("hub-config/admin.json", admin());
        folder.writeJson("hub-config/tasks.json", tasks());
        folder.writeJson(
                "hub-config/target-data.json",
                following("target-data")
                        .putPOJO("observable_unit", List.of("target_end_date", "target"))
                        .put("date_col", "target_end_date")
                        .put("versioned", false));
        folder.writeJson("hub-config/model-metadata-schema.json", metadataSchema());
    }

    private static ObjectNode admin() {
        ObjectNode admin = following("admin").put("name", "nstar forecasts").put("maintainer", "nstar");
        admin.putObject("contact").put("name", "Your name").put("email", "you@example.org");
        admin.putObject("repository")
                .put("host", "github")
                .put("owner", "your-account")
                .put("name", "your-hub");
        // The schema's list of zones has no UTC. Reykjavik keeps it all year.
        return admin.putPOJO("file_format", List.of("csv")).put("timezone", "Atlantic/Reykjavik");
    }

    private static ObjectNode metadataSchema() {
        List<String> fields = List.of("team_abbr", "model_abbr", "methods");
        ObjectNode schema = Json.MAPPER
                .createObjectNode()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("type", "object")
                .putPOJO("required", fields);
        ObjectNode properties = schema.putObject("properties");
        fields.forEach(field -> properties.putObject(field).put("type", "string"));
        return schema;
    }

    private ObjectNode tasks() {
        ObjectNode tasks = following("tasks");
        ObjectNode round = tasks.putArray("rounds")
                .addObject()
                .put("round_id_from_variable", true)
                .put("round_id", "origin_date");
        List<String> origins = rounds().map(each -> each.origin().date().toString())
                .distinct()
                .sorted()
                .toList();
        ArrayNode modelTasks = round.putArray("model_tasks");
        questions.forEach(question -> describe(question, origins, modelTasks.addObject()));
        long longestWait = rounds().mapToLong(
                        each -> ChronoUnit.DAYS.between(each.origin().date(), each.published()))
                .reduce(0, Math::max);
        round.putObject("submissions_due")
                .put("relative_to", "origin_date")
                .put("start", 0)
                .put("end", longestWait);
        return tasks.put("output_type_id_datatype", "double").putPOJO("derived_task_ids", List.of("target_end_date"));
    }

    private void describe(Hub.Question question, List<String> origins, ObjectNode task) {
        String id = targetId(question);
        ObjectNode ids = task.putObject("task_ids");
        allow(ids, "origin_date", origins);
        allow(ids, "target", List.of(id));
        allow(ids, "horizon", List.of(steps(question)));
        allow(
                ids,
                "target_end_date",
                question.rounds().stream()
                        .map(round ->
                                round.origin().plus(question.horizon()).date().toString())
                        .toList());

        ObjectNode outputs = task.putObject("output_type");
        output(outputs, "mean", true).putNull("required");
        output(outputs, "quantile", false).putPOJO("required", Hub.LEVELS);

        task.putArray("target_metadata")
                .addObject()
                .put("target_id", id)
                .put("target_name", cut(question.title(), LONGEST_NAME))
                .put("target_units", cut(unit(question), LONGEST_NAME))
                .putPOJO("target_keys", Map.of("target", id))
                .put("target_type", "continuous")
                .put("is_step_ahead", true)
                .put("time_unit", question.series().frequency() == Frequency.WEEKLY ? "week" : "month");
    }

    private static String unit(Hub.Question question) {
        return switch (question.target()) {
            case LEVEL, YEAR_MEAN, YEAR_SUM -> question.seriesUnit();
            case CHANGE -> "change in " + question.seriesUnit();
            case PERCENT_CHANGE, YEAR_ON_YEAR, YEAR_GROWTH -> "percent";
            case LOG_CHANGE -> "100 times the change in the natural logarithm";
        };
    }

    private static void allow(ObjectNode ids, String name, List<?> values) {
        ids.putObject(name).putNull("required").putPOJO("optional", values);
    }

    private static ObjectNode output(ObjectNode outputs, String type, boolean required) {
        return outputs.putObject(type)
                .put("is_required", required)
                .putPOJO("value", Map.of("type", "double"))
                .putObject("output_type_id");
    }

    private Stream<Hub.Round> rounds() {
        return questions.stream().flatMap(question -> question.rounds().stream());
    }

    private static ObjectNode following(String schema) {
        return Json.MAPPER
                .createObjectNode()
                .put(
                        "schema_version",
                        "https://raw.githubusercontent.com/hubverse-org/schemas/main/v6.0.0/" + schema
                                + "-schema.json");
    }

    private static String cut(String text, int characters) {
        int kept = Math.min(characters, text.codePointCount(0, text.length()));
        return text.substring(0, text.offsetByCodePoints(0, kept));
    }
}
