package org.nstar.format.hub;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.Text;

/**
 * What a hub's {@code tasks.json} asks for in its last block of rounds, as far as that is quantiles of steps ahead.
 *
 * @param dueDays from a round's date to the last day for its files
 */
public record HubTasks(
        String dateColumn,
        NavigableSet<LocalDate> dates,
        Frequency frequency,
        List<Double> levels,
        int dueDays,
        List<Asked> asked) {
    private static final Set<String> KNOWN_IDS =
            Set.of("target", "location", "horizon", "target_end_date", "target_date");

    /** One series, with the hub's horizons from 0 up. */
    public record Asked(HubPlace place, String name, String unit, Bounds bounds, List<Integer> horizons) {}

    static HubTasks read(JsonNode config, List<String> notes) {
        JsonNode rounds = config.path("rounds");
        JsonNode round = rounds.path(rounds.size() - 1);
        if (!round.path("round_id_from_variable").asBoolean()) {
            throw unfit("names no column of dates as its round_id");
        }
        String dateColumn = round.path("round_id").asText();
        NavigableSet<LocalDate> dates = new TreeSet<>();
        Set<String> units = new TreeSet<>();
        Set<Double> levels = new TreeSet<>();
        Map<HubPlace, Asked> asked = new LinkedHashMap<>();
        for (JsonNode task : round.path("model_tasks")) {
            JsonNode ids = task.path("task_ids");
            JsonNode quantiles = task.path("output_type").path("quantile");
            List<Integer> horizons =
                    values(ids.path("horizon")).map(JsonNode::asInt).sorted().toList();
            for (JsonNode target : task.path("target_metadata")) {
                String id = target.path("target_keys")
                        .path("target")
                        .asText(target.path("target_id").asText());
                if (quantiles.isMissingNode()
                        || !target.path("is_step_ahead").asBoolean()
                        || horizons.stream().allMatch(horizon -> horizon < 0)) {
                    notes.add("The target " + Text.quote(id)
                            + " was left out where it asks for no quantiles of steps ahead.");
                    continue;
                }
                requireKnown(ids, dateColumn);
                if (horizons.get(0) < 0) {
                    notes.add("Horizons below 0 were left out, since those periods are already known.");
                }
                values(ids.path(dateColumn)).map(HubTasks::date).forEach(dates::add);
                units.add(target.path("time_unit").asText());
                values(quantiles.path("output_type_id"))
                        .map(JsonNode::asDouble)
                        .filter(level -> level > 0 && level < 1)
                        .forEach(levels::add);
                List<String> locations =
                        values(ids.path("location")).map(JsonNode::asText).toList();
                for (String location : locations.isEmpty() ? List.of("") : locations) {
                    HubPlace place = new HubPlace(id, location);
                    Stream<Integer> earlier =
                            asked.containsKey(place) ? asked.get(place).horizons().stream() : Stream.empty();
                    asked.put(
                            place,
                            new Asked(
                                    place,
                                    target.path("target_name").asText(id),
                                    target.path("target_units").asText(),
                                    bounds(quantiles.path("value")),
                                    Stream.concat(earlier, horizons.stream())
                                            .filter(horizon -> horizon >= 0)
                                            .distinct()
                                            .sorted()
                                            .toList()));
                }
            }
        }
        if (asked.isEmpty() || dates.isEmpty()) {
            throw unfit("asks for no quantiles of a target that steps ahead");
        }
        if (!units.equals(Set.of("week")) && !units.equals(Set.of("month"))) {
            throw unfit("counts its horizons in " + String.join(" and ", units)
                    + ", and nstar takes either weeks or months");
        }
        return new HubTasks(
                dateColumn,
                dates,
                units.contains("week") ? Frequency.WEEKLY : Frequency.MONTHLY,
                List.copyOf(levels),
                round.path("submissions_due").path("end").asInt(0),
                List.copyOf(asked.values()));
    }

    /** Stands in for a column {@code target}, which a hub of one target may do without. */
    public String onlyTarget() {
        return asked.get(0).place().target();
    }

    private static void requireKnown(JsonNode ids, String dateColumn) {
        for (Map.Entry<String, JsonNode> id : ids.properties()) {
            if (!KNOWN_IDS.contains(id.getKey())
                    && !id.getKey().equals(dateColumn)
                    && values(id.getValue()).count() > 1) {
                throw unfit("splits its tasks by " + Text.quote(id.getKey())
                        + ", and nstar knows only target, location and horizon");
            }
        }
    }

    private static Bounds bounds(JsonNode value) {
        return new Bounds(
                value.path("minimum").asDouble(Double.NEGATIVE_INFINITY),
                value.path("maximum").asDouble(Double.POSITIVE_INFINITY),
                false);
    }

    private static Stream<JsonNode> values(JsonNode id) {
        return Stream.of("required", "optional")
                .flatMap(kind -> StreamSupport.stream(id.path(kind).spliterator(), false));
    }

    private static LocalDate date(JsonNode text) {
        try {
            return LocalDate.parse(text.asText());
        } catch (DateTimeParseException e) {
            throw unfit("names the round " + Text.quote(text.asText()) + ", which is no date");
        }
    }

    private static InvalidInputException unfit(String what) {
        return new InvalidInputException("The last block of rounds in " + HubFiles.TASKS + " " + what + ".");
    }
}
