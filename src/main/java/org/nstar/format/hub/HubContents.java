package org.nstar.format.hub;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;
import org.nstar.format.table.Text;

/**
 * A hub as nstar takes it in.
 *
 * @param items those of its series that have observations
 * @param forecasts by the round's origin, and then by the team's model id
 * @param notes whole sentences on what was left out
 */
public record HubContents(
        String name,
        ZoneId zone,
        HubTasks tasks,
        HubCalendar calendar,
        List<Item> items,
        NavigableMap<Period, SortedMap<String, List<ModelOutput.Forecast>>> forecasts,
        List<String> notes) {

    private static final Pattern MODEL_OUTPUT = Pattern.compile("model-output/([^/]+)/(\\d{4}-\\d\\d-\\d\\d)-[^/]+");

    /** The observations are the latest vintage. */
    public record Item(HubTasks.Asked asked, String locationName, NavigableMap<Period, Double> observations) {}

    public static HubContents read(HubFiles files) {
        List<String> notes = new ArrayList<>();
        HubTasks tasks = HubTasks.read(files.json(HubFiles.TASKS), notes);
        Map<HubPlace, NavigableMap<LocalDate, Double>> observed = observations(files, tasks);
        List<Item> items = items(tasks, observed, locationNames(files), notes);
        Map<String, List<ModelOutput.Forecast>> byTeam = forecasts(files, tasks, items, notes);
        HubCalendar calendar = calendar(
                tasks,
                Objects.requireNonNull(observed.get(items.get(0).asked().place()))
                        .lastKey(),
                byTeam.values().stream()
                        .flatMap(List::stream)
                        .filter(forecast -> forecast.targetDate().isPresent())
                        .findFirst());
        NavigableMap<Period, SortedMap<String, List<ModelOutput.Forecast>>> byOrigin = new TreeMap<>();
        byTeam.forEach((team, all) -> all.forEach(forecast -> byOrigin.computeIfAbsent(
                        calendar.origin(tasks.frequency(), forecast.task().roundDate()), origin -> new TreeMap<>())
                .computeIfAbsent(team, first -> new ArrayList<>())
                .add(forecast)));
        JsonNode admin = files.json("hub-config/admin.json");
        String zone = admin.path("timezone").asText();
        return new HubContents(
                admin.path("name").asText("Forecast hub"),
                ZoneId.getAvailableZoneIds().contains(zone) ? ZoneId.of(zone) : ZoneOffset.UTC,
                tasks,
                calendar,
                items,
                byOrigin,
                notes.stream().distinct().toList());
    }

    /** What tells the item from the others: its location, and its target where there are several. */
    public String label(Item item) {
        HubPlace place = item.asked().place();
        boolean isNameShared = items.stream()
                .anyMatch(other -> other.locationName().equalsIgnoreCase(item.locationName())
                        && !other.asked().place().location().equals(place.location()));
        String location = isNameShared ? item.locationName() + " (" + place.location() + ")" : item.locationName();
        if (location.isEmpty()) {
            return place.target();
        }
        return items.stream().allMatch(other -> other.asked().place().target().equals(place.target()))
                ? location
                : location + ": " + place.target();
    }

    public List<String> teams() {
        return forecasts.values().stream()
                .flatMap(round -> round.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Item> items(
            HubTasks tasks,
            Map<HubPlace, NavigableMap<LocalDate, Double>> observed,
            Map<String, String> names,
            List<String> notes) {
        List<Item> items = new ArrayList<>();
        List<String> unobserved = new ArrayList<>();
        for (HubTasks.Asked asked : tasks.asked()) {
            NavigableMap<Period, Double> values = new TreeMap<>();
            observed.getOrDefault(asked.place(), new TreeMap<>())
                    .forEach((date, value) -> values.put(
                            Period.containing(tasks.frequency(), date).named(WeekNames.datedOn(date.getDayOfWeek())),
                            value));
            if (values.isEmpty()) {
                unobserved.add(asked.place().toString());
            } else {
                items.add(new Item(
                        asked,
                        names.getOrDefault(
                                asked.place().location(), asked.place().location()),
                        values));
            }
        }
        if (items.isEmpty()) {
            throw new InvalidInputException(
                    "The hub's target data have no value for any target and location that it asks for.");
        }
        if (!unobserved.isEmpty()) {
            notes.add("Left out for lack of target data: " + Text.list(unobserved) + ".");
        }
        return items;
    }

    /** The time series, and the oracle output for what that lacks. */
    private static Map<HubPlace, NavigableMap<LocalDate, Double>> observations(HubFiles files, HubTasks tasks) {
        List<Source> sources = files.under("target-data/").toList();
        if (sources.isEmpty()) {
            throw new InvalidInputException(
                    "The hub has neither time-series nor oracle-output under target-data, as CSV or Parquet, so it has no series.");
        }
        Map<HubPlace, NavigableMap<LocalDate, Double>> observed = new HashMap<>();
        for (Source source : sources) {
            HubTable table = new HubTable(
                    source,
                    "Target data have a date, the target, the location, and observation or oracle_value.",
                    "target",
                    "location",
                    "observation",
                    "oracle_value");
            int date = table.require("target_end_date", "target_date", "date");
            OptionalInt target = table.find("target");
            OptionalInt location = table.find("location");
            String usualTarget = partition(source, "target").orElse(tasks.onlyTarget());
            String usualLocation = partition(source, "location").orElse("");
            OptionalInt type = table.find("output_type");
            OptionalInt vintage = table.find("as_of");
            List<Integer> rows = table.rows().stream()
                    .filter(row -> !Set.of("pmf", "cdf").contains(table.text(row, type, "")))
                    .sorted(Comparator.comparing(row -> table.text(row, vintage, "")))
                    .toList();
            double[] values = table.numbers(table.require("observation", "oracle_value"), rows);
            for (int i = 0; i < values.length; i++) {
                int row = rows.get(i);
                if (Double.isFinite(values[i])) {
                    observed.computeIfAbsent(
                                    new HubPlace(
                                            table.text(row, target, usualTarget),
                                            table.text(row, location, usualLocation)),
                                    place -> new TreeMap<>())
                            .put(table.date(row, date), values[i]);
                }
            }
        }
        return observed;
    }

    /** Partitioned data keep a column in their folders' names, as in {@code target=wk%20flu}. */
    private static Optional<String> partition(Source source, String column) {
        return Pattern.compile("/" + column + "=((?:[^/%]|%\\p{XDigit}{2}){1,200})/")
                .matcher(source.name())
                .results()
                .findFirst()
                .map(found -> URLDecoder.decode(found.group(1).replace("+", "%2B"), StandardCharsets.UTF_8));
    }

    private static Map<String, String> locationNames(HubFiles files) {
        Map<String, String> names = new HashMap<>();
        files.first("auxiliary-data/locations").ifPresent(source -> {
            HubTable table = new HubTable(source, "", "location", "location_name");
            OptionalInt location = table.find("location");
            OptionalInt name = table.find("location_name");
            table.rows().forEach(row -> names.put(table.text(row, location, ""), table.text(row, name, "")));
        });
        names.entrySet()
                .removeIf(entry -> entry.getKey().isEmpty() || entry.getValue().isEmpty());
        return names;
    }

    private static Map<String, List<ModelOutput.Forecast>> forecasts(
            HubFiles files, HubTasks tasks, List<Item> items, List<String> notes) {
        Map<HubPlace, List<Integer>> horizons = items.stream()
                .map(Item::asked)
                .collect(Collectors.toMap(HubTasks.Asked::place, HubTasks.Asked::horizons));
        Set<String> dates = tasks.dates().stream().map(LocalDate::toString).collect(Collectors.toSet());
        Map<String, List<ModelOutput.Forecast>> byTeam = new TreeMap<>();
        int otherFiles = 0;
        int otherRows = 0;
        int unasked = 0;
        int quantiles = 0;
        for (Source source : files.under("model-output/").toList()) {
            Matcher path = MODEL_OUTPUT.matcher(source.name());
            if (!path.matches() || !dates.contains(path.group(2))) {
                otherFiles++;
                continue;
            }
            ModelOutput output = ModelOutput.read(source, tasks.dateColumn(), tasks.onlyTarget());
            otherRows += output.otherRows();
            for (ModelOutput.Forecast forecast : output.forecasts()) {
                ModelOutput.Task task = forecast.task();
                if (!task.roundDate().toString().equals(path.group(2))) {
                    throw new InvalidInputException(source.name() + " has rows of the round " + task.roundDate()
                            + ", which is not the one in its name.");
                }
                if (horizons.getOrDefault(task.place(), List.of()).contains(task.horizon())) {
                    byTeam.computeIfAbsent(path.group(1), team -> new ArrayList<>())
                            .add(forecast);
                    quantiles += forecast.distribution().knots().size();
                } else {
                    unasked++;
                }
            }
            // Parquet packs far more of them into the limit on bytes than memory holds.
            if (quantiles > Limits.ROWS) {
                throw new InvalidInputException(
                        "The hub's teams give more than a million quantiles, which is the limit. Leave its older rounds out.");
            }
        }
        leftOut(otherFiles, "Files of earlier blocks of rounds", notes);
        leftOut(otherRows, "Rows that are not quantiles of steps ahead", notes);
        leftOut(unasked, "Forecasts of other targets, locations or horizons", notes);
        return byTeam;
    }

    private static void leftOut(int count, String what, List<String> notes) {
        if (count > 0) {
            notes.add(what + " were left out: " + count + ".");
        }
    }

    /** Horizon h is h periods after the round's date, unless the teams' files show otherwise. */
    private static HubCalendar calendar(HubTasks tasks, LocalDate observed, Optional<ModelOutput.Forecast> example) {
        Frequency frequency = tasks.frequency();
        int first = tasks.asked().stream().anyMatch(asked -> asked.horizons().contains(0)) ? 0 : 1;
        int lead = example.map(forecast ->
                        Period.containing(frequency, forecast.targetDate().orElseThrow())
                                        .periodsSince(Period.containing(
                                                frequency, forecast.task().roundDate()))
                                - forecast.task().horizon())
                .orElse(0);
        return new HubCalendar(
                tasks.dateColumn(),
                1 - first - lead,
                HubCalendar.dayOf(frequency, tasks.dates().last()),
                HubCalendar.dayOf(frequency, observed),
                first);
    }
}
