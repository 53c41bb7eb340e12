package org.nstar.format.export;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Json;
import org.nstar.format.hub.HubCalendar;
import org.nstar.format.hub.HubPlace;

/**
 * A hubverse hub (schemas v6.0.0). Questions that share a target differ in location or horizon.
 *
 * @param questions at least one, each with a round; all have a location, or none
 * @param forecasts of the rounds with these ids, by id. It is asked for one date at a time, so that no hub need fit in memory.
 */
public record Hub(
        String description,
        HubCalendar calendar,
        List<Double> levels,
        List<Question> questions,
        Function<long[], Map<Long, List<Forecast>>> forecasts) {

    /** The series is its latest vintage. */
    public record Question(
            HubPlace place,
            String title,
            String seriesUnit,
            Series series,
            Target target,
            int horizon,
            List<Round> rounds) {
        Period end(Period origin) {
            return target.lastPeriod(origin, horizon);
        }
    }

    /** The outcome is the one in force. */
    public record Round(long id, Period origin, LocalDate published, OptionalDouble outcome) {}

    /** In the target's unit. */
    public record Forecast(Model model, OptionalDouble mean, Optional<Distribution> distribution) {}

    /** Team and name are letters, digits, underscores and hyphens. */
    public record Model(String team, String name, String description) {
        String abbreviation() {
            return name.replace('-', '_');
        }

        String id() {
            return team + "-" + abbreviation();
        }
    }

    public void write(Folder folder) throws IOException {
        HubConfig config = new HubConfig(this);
        folder.writeText("README.md", readme());
        config.write(folder, writeModels(folder, config));
        writeTargetData(folder, config);
    }

    boolean hasLocations() {
        return !questions.get(0).place().location().isEmpty();
    }

    /** Returns whether every forecast has a mean. */
    private boolean writeModels(Folder folder, HubConfig config) throws IOException {
        record Asked(Question question, Round round) {}
        Map<LocalDate, List<Asked>> dates = new TreeMap<>();
        questions.forEach(question -> question.rounds()
                .forEach(round -> dates.computeIfAbsent(calendar.roundDate(round.origin()), first -> new ArrayList<>())
                        .add(new Asked(question, round))));
        Map<String, Model> models = new TreeMap<>();
        boolean hasMeans = true;
        for (Map.Entry<LocalDate, List<Asked>> date : dates.entrySet()) {
            Map<Long, List<Forecast>> given = forecasts.apply(date.getValue().stream()
                    .mapToLong(asked -> asked.round().id())
                    .toArray());
            Map<String, List<List<?>>> files = new TreeMap<>();
            for (Asked asked : date.getValue()) {
                for (Forecast forecast : given.getOrDefault(asked.round().id(), List.of())) {
                    models.put(forecast.model().id(), forecast.model());
                    hasMeans &= forecast.mean().isPresent();
                    files.computeIfAbsent(
                                    forecast.model().id(),
                                    first -> table(
                                            row(
                                                    calendar.dateColumn(),
                                                    "target",
                                                    "location",
                                                    "horizon",
                                                    "target_end_date",
                                                    "output_type",
                                                    "output_type_id",
                                                    "value"),
                                            List.of()))
                            .addAll(rows(
                                    config.targetId(asked.question()),
                                    asked.question(),
                                    asked.round().origin(),
                                    forecast));
                }
            }
            for (Map.Entry<String, List<List<?>>> file : files.entrySet()) {
                write(
                        folder,
                        "model-output/" + file.getKey() + "/" + date.getKey() + "-" + file.getKey() + ".csv",
                        file.getValue());
            }
        }
        for (Model model : models.values()) {
            // A JSON string is a YAML string, so that a pool called "no" or "2024" stays text.
            folder.writeText(
                    "model-metadata/" + model.id() + ".yml",
                    "team_abbr: " + Json.write(model.team()) + "\nmodel_abbr: " + Json.write(model.abbreviation())
                            + "\nmethods: " + Json.write(model.description()) + "\n");
        }
        return hasMeans;
    }

    private List<List<?>> rows(String target, Question question, Period origin, Forecast forecast) {
        record Output(String type, OptionalDouble level, double value) {}
        List<Output> outputs = new ArrayList<>();
        forecast.mean().ifPresent(mean -> outputs.add(new Output("mean", OptionalDouble.empty(), mean)));
        forecast.distribution()
                .ifPresent(given -> levels.forEach(
                        level -> outputs.add(new Output("quantile", OptionalDouble.of(level), given.quantile(level)))));
        Period end = question.end(origin);
        return outputs.stream()
                .<List<?>>map(output -> row(
                        calendar.roundDate(origin),
                        target,
                        question.place().location(),
                        calendar.horizon(origin, end),
                        calendar.targetDate(end),
                        output.type(),
                        output.level(),
                        output.value()))
                .toList();
    }

    /** Questions that differ only in horizon share their rows. */
    private void writeTargetData(Folder folder, HubConfig config) throws IOException {
        Map<List<?>, List<?>> history = new LinkedHashMap<>();
        Map<List<?>, List<?>> outcomes = new LinkedHashMap<>();
        for (Question question : questions) {
            String target = config.targetId(question);
            String location = question.place().location();
            for (Period known : question.series().toMap().keySet()) {
                Period origin = question.target().isCalendar() ? known : known.minus(question.horizon());
                LocalDate end = calendar.targetDate(question.end(origin));
                question.target()
                        .outcome(question.series(), origin, question.horizon())
                        .ifPresent(value -> history.put(row(end, target, location), row(end, target, location, value)));
            }
            for (Round round : question.rounds()) {
                LocalDate end = calendar.targetDate(question.end(round.origin()));
                round.outcome()
                        .ifPresent(
                                value -> outcomes.put(row(end, target, location), row(end, target, location, value)));
            }
        }
        write(
                folder,
                "target-data/time-series.csv",
                table(row("target_end_date", "target", "location", "observation"), history.values()));
        write(
                folder,
                "target-data/oracle-output.csv",
                table(row("target_end_date", "target", "location", "oracle_value"), outcomes.values()));
    }

    /** The third cell is the location, which a hub without any leaves out. */
    private List<?> row(Object... cells) {
        List<Object> row = new ArrayList<>(Arrays.asList(cells));
        if (!hasLocations()) {
            row.remove(2);
        }
        return row;
    }

    private String readme() {
        return "# nstar forecasts\n\n" + description + "\n\n"
                + (calendar.equals(HubCalendar.USUAL)
                        ? """
                - `origin_date` is the last day of the last period that was known, and `target_end_date` the last day of
                  the period forecast. A week that is named by a date has that date.
                  Horizons are in weeks for a weekly series, and otherwise in months.
                """
                        : "- Dates and horizons are those of the hub that this survey came from.\n")
                + """
                - `nstar-combined` is the published forecast, `nstar-machine` the machine's and `nstar-naive` a naive
                  one. Each `pool-` model is the mean of one pool's responses. The others are outside machines.
                - `oracle-output.csv` holds the outcomes that settled the rounds. `time-series.csv` is computed from the
                  latest vintage, so the two differ after a revision.
                - The contact and repository in `hub-config/admin.json` are placeholders. Replace them before you
                  publish this hub.
                """;
    }

    private static List<List<?>> table(List<?> header, Collection<List<?>> rows) {
        List<List<?>> table = new ArrayList<>(List.of(header));
        table.addAll(rows);
        return table;
    }

    private static void write(Folder folder, String path, List<List<?>> rows) throws IOException {
        folder.write(path, out -> out.write(CsvWriter.bytes(rows)));
    }
}
