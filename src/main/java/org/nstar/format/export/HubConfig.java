package org.nstar.format.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.format.Json;
import org.nstar.format.hub.HubCalendar;

/** The folder {@code hub-config}. */
final class HubConfig {
    private static final int LONGEST_ID = 30;
    private static final int LONGEST_NAME = 100;

    private final Hub hub;
    private final Map<String, String> targetIds = new HashMap<>();

    HubConfig(Hub hub) {
        this.hub = hub;
        for (String target : hub.questions().stream()
                .map(question -> question.place().target())
                .distinct()
                .toList()) {
            String id = cut(target, LONGEST_ID);
            for (int number = 2; targetIds.containsValue(id); number++) {
                id = cut(target, LONGEST_ID - ("_" + number).length()) + "_" + number;
            }
            targetIds.put(target, id);
        }
    }

    String targetId(Hub.Question question) {
        return Objects.requireNonNull(targetIds.get(question.place().target()));
    }

    void write(Folder folder, boolean hasMeans) throws IOException {
        folder.writeJson("hub-config/admin.json", admin());
        folder.writeJson("hub-config/tasks.json", tasks(hasMeans));
        folder.writeJson(
                "hub-config/target-data.json",
                following("target-data")
                        .putPOJO(
                                "observable_unit",
                                hub.hasLocations()
                                        ? List.of("target_end_date", "target", "location")
                                        : List.of("target_end_date", "target"))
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

    private ObjectNode tasks(boolean hasMeans) {
        HubCalendar calendar = hub.calendar();
        ObjectNode tasks = following("tasks");
        ObjectNode round = tasks.putArray("rounds")
                .addObject()
                .put("round_id_from_variable", true)
                .put("round_id", calendar.dateColumn());
        List<String> origins = rounds().map(
                        each -> calendar.roundDate(each.origin()).toString())
                .distinct()
                .sorted()
                .toList();
        ArrayNode modelTasks = round.putArray("model_tasks");
        hub.questions().stream()
                .collect(Collectors.groupingBy(this::targetId, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(questions -> describe(questions, origins, hasMeans, modelTasks.addObject()));
        long longestWait = rounds().mapToLong(
                        each -> ChronoUnit.DAYS.between(calendar.roundDate(each.origin()), each.published()))
                .reduce(0, Math::max);
        round.putObject("submissions_due")
                .put("relative_to", calendar.dateColumn())
                .put(
                        "start",
                        rounds().mapToLong(each -> ChronoUnit.DAYS.between(
                                        calendar.roundDate(each.origin()),
                                        each.origin().date()))
                                .reduce(0, Math::min))
                .put("end", longestWait);
        return tasks.put("output_type_id_datatype", "double").putPOJO("derived_task_ids", List.of("target_end_date"));
    }

    /** The questions share one target. */
    private void describe(List<Hub.Question> questions, List<String> origins, boolean hasMeans, ObjectNode task) {
        Hub.Question question = questions.get(0);
        HubCalendar calendar = hub.calendar();
        String id = targetId(question);
        Set<Integer> horizons = new TreeSet<>();
        Set<String> ends = new TreeSet<>();
        for (Hub.Question one : questions) {
            for (Hub.Round round : one.rounds()) {
                horizons.add(calendar.horizon(round.origin(), one.end(round.origin())));
                ends.add(calendar.targetDate(one.end(round.origin())).toString());
            }
        }
        ObjectNode ids = task.putObject("task_ids");
        allow(ids, calendar.dateColumn(), origins);
        allow(ids, "target", List.of(id));
        if (hub.hasLocations()) {
            allow(
                    ids,
                    "location",
                    questions.stream()
                            .map(one -> one.place().location())
                            .distinct()
                            .toList());
        }
        allow(ids, "horizon", List.copyOf(horizons));
        allow(ids, "target_end_date", List.copyOf(ends));
        ObjectNode outputs = task.putObject("output_type");
        output(outputs, "mean", hasMeans).putNull("required");
        output(outputs, "quantile", false).putPOJO("required", hub.levels());
        List<String> units = questions.stream().map(HubConfig::unit).distinct().toList();

        task.putArray("target_metadata")
                .addObject()
                .put("target_id", id)
                .put(
                        "target_name",
                        cut(hub.hasLocations() ? question.place().target() : question.title(), LONGEST_NAME))
                .put("target_units", cut(String.join(" or ", units), LONGEST_NAME))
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
        return hub.questions().stream().flatMap(question -> question.rounds().stream());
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
