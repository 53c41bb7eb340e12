package org.nstar.format.export;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Json;

/**
 * A hubverse hub (schemas v6.0.0). A question is a target, and a round's {@code origin_date} is the last day of its
 * origin.
 *
 * @param questions at least one, each with a round
 */
public record Hub(String description, List<Question> questions) {
    static final List<Double> LEVELS = List.of(0.1, 0.9);

    /** The series is its latest vintage. */
    public record Question(
            String key,
            String title,
            String seriesUnit,
            Series series,
            Target target,
            int horizon,
            List<Round> rounds) {}

    /** The outcome is the one in force. */
    public record Round(Period origin, LocalDate published, OptionalDouble outcome, List<Forecast> forecasts) {}

    /** In the target's unit. */
    public record Forecast(Model model, double mean, Optional<Interval> interval) {}

    /** The central 80%. */
    public record Interval(double low, double high) {}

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
        HubConfig config = new HubConfig(questions);
        folder.writeText("README.md", readme());
        config.write(folder);
        writeModels(folder, config);
        writeTargetData(folder, config);
    }

    private void writeModels(Folder folder, HubConfig config) throws IOException {
        Map<String, Model> models = new TreeMap<>();
        Map<String, List<List<?>>> files = new TreeMap<>();
        for (Question question : questions) {
            for (Round round : question.rounds()) {
                for (Forecast forecast : round.forecasts()) {
                    String id = forecast.model().id();
                    models.put(id, forecast.model());
                    files.computeIfAbsent(
                                    "model-output/" + id + "/" + round.origin().date() + "-" + id + ".csv",
                                    path -> table(
                                            "origin_date",
                                            "target",
                                            "horizon",
                                            "target_end_date",
                                            "output_type",
                                            "output_type_id",
                                            "value"))
                            .addAll(rows(config.targetId(question), question, round.origin(), forecast));
                }
            }
        }
        for (Model model : models.values()) {
            // A JSON string is a YAML string, so that a pool called "no" or "2024" stays text.
            folder.writeText(
                    "model-metadata/" + model.id() + ".yml",
                    "team_abbr: " + Json.write(model.team()) + "\nmodel_abbr: " + Json.write(model.abbreviation())
                            + "\nmethods: " + Json.write(model.description()) + "\n");
        }
        for (Map.Entry<String, List<List<?>>> file : files.entrySet()) {
            write(folder, file.getKey(), file.getValue());
        }
    }

    private static List<List<?>> rows(String target, Question question, Period origin, Forecast forecast) {
        record Output(String type, OptionalDouble level, double value) {}
        List<Output> outputs = new ArrayList<>(List.of(new Output("mean", OptionalDouble.empty(), forecast.mean())));
        forecast.interval().ifPresent(interval -> {
            outputs.add(new Output("quantile", OptionalDouble.of(LEVELS.get(0)), interval.low()));
            outputs.add(new Output("quantile", OptionalDouble.of(LEVELS.get(1)), interval.high()));
        });
        return outputs.stream()
                .<List<?>>map(output -> List.of(
                        origin.date(),
                        target,
                        HubConfig.steps(question),
                        origin.plus(question.horizon()).date(),
                        output.type(),
                        output.level(),
                        output.value()))
                .toList();
    }

    private void writeTargetData(Folder folder, HubConfig config) throws IOException {
        List<List<?>> history = table("target_end_date", "target", "observation");
        List<List<?>> outcomes = table("target_end_date", "target", "oracle_value");
        for (Question question : questions) {
            String target = config.targetId(question);
            for (Period end : question.series().toMap().keySet()) {
                question.target()
                        .outcome(question.series(), end.minus(question.horizon()), question.horizon())
                        .ifPresent(value -> history.add(List.of(end.date(), target, value)));
            }
            for (Round round : question.rounds()) {
                LocalDate end = round.origin().plus(question.horizon()).date();
                round.outcome().ifPresent(value -> outcomes.add(List.of(end, target, value)));
            }
        }
        write(folder, "target-data/time-series.csv", history);
        write(folder, "target-data/oracle-output.csv", outcomes);
    }

    private String readme() {
        return "# nstar forecasts\n\n" + description + "\n\n" + """
                - `origin_date` is the last day of the last period that was known, and `target_end_date` the last day of
                  the period forecast. A week that is named by a date has that date. Horizons are in weeks for a weekly series, and otherwise in months.
                - `nstar-combined` is the published forecast, `nstar-machine` the machine's and `nstar-naive` a naive
                  one. Each `pool-` model is the mean of one pool's responses.
                - `oracle-output.csv` holds the outcomes that settled the rounds. `time-series.csv` is computed from the
                  latest vintage, so the two differ after a revision.
                - The contact and repository in `hub-config/admin.json` are placeholders. Replace them before you
                  publish this hub.
                """;
    }

    private static List<List<?>> table(String... header) {
        return new ArrayList<>(List.of(Arrays.asList(header)));
    }

    private static void write(Folder folder, String path, List<List<?>> rows) throws IOException {
        folder.write(path, out -> out.write(CsvWriter.bytes(rows)));
    }
}
