package org.nstar.cli.offline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.ProgressLines;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Note;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Lstm;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.ModelStore;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "forecast", description = "Make one machine forecast of a series.")
public final class ForecastCommand implements Runnable {
    @Option(names = "--series", required = true, paramLabel = "FILE", description = "The series.")
    private Path seriesFile;

    @Option(
            names = "--machine",
            paramLabel = "NAME",
            description = "blend (the default), lstm, committee, arma or naive. Settings go in brackets, as in"
                    + " lstm(width=16), and arma+lstm is a mixture.")
    private String machineName = Machines.standard().name();

    @Mixin
    private TargetOptions asked;

    @Option(names = "--origin", paramLabel = "PERIOD", description = "The last period to use (default: the latest).")
    private @Nullable Period origin;

    @Option(names = "--seed", paramLabel = "S", description = "Of the networks' training (default: 1).")
    private long seed = 1;

    @Option(
            names = "--input",
            paramLabel = "FILE[#COLUMN]",
            description = "Another series for lstm or committee to read. May be repeated.")
    private List<String> inputFiles = new ArrayList<>();

    @Option(names = "--export", paramLabel = "FILE", description = "Write lstm's network as a Deeplearning4j model.")
    private @Nullable Path export;

    @Mixin
    private SeriesOptions options;

    @Mixin
    private Output output;

    private record Input(Path path, @Nullable String column) {
        static Input parse(String given) {
            int mark = Files.exists(Path.of(given)) ? -1 : given.lastIndexOf('#');
            return mark < 0
                    ? new Input(Path.of(given), null)
                    : new Input(Path.of(given.substring(0, mark)), given.substring(mark + 1));
        }
    }

    record Model(String key, Map<String, String> provenance) {}

    record Result(
            String machine,
            String origin,
            String targetPeriod,
            String target,
            int horizon,
            long seed,
            double mean,
            double variance,
            double lower80,
            double upper80,
            @Nullable Double outcome,
            List<String> notes,
            List<Model> models) {}

    @Override
    public void run() {
        Machine machine = Machines.named(machineName);
        if (!inputFiles.isEmpty() && !machine.readsInputs()) {
            throw new InvalidInputException(
                    machine.name() + " reads no other series. Drop --input, or choose --machine lstm or committee.");
        }
        Series series = options.read(seriesFile);
        int periods = asked.horizon(series.frequency());
        ForecastInput forecastInput = inputAt(new ForecastInput(series, asked.target(), periods, inputs(), seed));
        TrainingContext context = new TrainingContext(ModelStore.inMemory(), new ProgressLines(output.remarks()));
        if (export != null) {
            export(machine, forecastInput, context, export);
        }
        OptionalDouble outcome = asked.target().outcome(series, forecastInput.origin(), periods);
        Result result = result(forecastInput, machine.predict(forecastInput, context), outcome, context.store());
        output.print(result, out -> print(result, out));
    }

    private SortedMap<String, Series> inputs() {
        SortedMap<String, Series> inputs = new TreeMap<>();
        for (String given : inputFiles) {
            Input input = Input.parse(given);
            Path path = input.path();
            String column = input.column();
            SeriesFile file =
                    SeriesFiles.read(Source.of(path), options.fileChoices().with(Choice.COLUMN, column));
            file.notes().forEach(note -> output.remarks().println(path.getFileName() + ": " + note));
            String name = path.getFileName() + (column == null ? "" : "#" + column);
            if (inputs.put(name, file.series()) != null) {
                throw new InvalidInputException("Two inputs are named " + name + ". Drop one, or rename its file.");
            }
        }
        return inputs;
    }

    private ForecastInput inputAt(ForecastInput whole) {
        Series series = whole.history();
        Period wanted = origin != null ? origin : series.last();
        if (series.value(wanted).isEmpty()) {
            throw new InvalidInputException(seriesFile.getFileName() + " has no value for " + wanted
                    + ". Choose an origin that has one, from " + series.first() + " to " + series.last() + ".");
        }
        ForecastInput forecastInput = whole.at(wanted);
        for (String name : whole.inputs().keySet()) {
            if (!forecastInput.inputs().containsKey(name)) {
                throw new InvalidInputException("The input " + name + " has no value known by " + wanted
                        + ". Drop it, or choose a later origin.");
            }
        }
        return forecastInput;
    }

    private void export(Machine machine, ForecastInput forecastInput, TrainingContext context, Path file) {
        if (!(machine instanceof Lstm lstm)) {
            throw new InvalidInputException(machine.name() + " has no single network to export. Use --machine lstm.");
        }
        List<Path> read = Stream.concat(
                        Stream.of(seriesFile),
                        inputFiles.stream().map(given -> Input.parse(given).path()))
                .toList();
        OutputFile model = new OutputFile("The model", file, read);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try {
            lstm.fitted(forecastInput, context).export(archive);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        model.write(archive.toByteArray());
        output.remarks().println("Wrote " + file + ". With --json, 'models' gives its input scale and its labels.");
    }

    private static Result result(
            ForecastInput forecastInput, Prediction prediction, OptionalDouble outcome, ModelStore store) {

        return new Result(
                prediction.machine(),
                forecastInput.origin().toString(),
                forecastInput
                        .target()
                        .subject(forecastInput.origin(), forecastInput.horizon())
                        .toString(),
                forecastInput.target().label(),
                forecastInput.horizon(),
                forecastInput.seed(),
                prediction.mean(),
                prediction.variance(),
                prediction.distribution().quantile(0.1),
                prediction.distribution().quantile(0.9),
                outcome.isPresent() ? outcome.getAsDouble() : null,
                Note.inEnglish(prediction.notes()),
                prediction.models().stream()
                        .map(key -> new Model(
                                key, new TreeMap<>(store.find(key).orElseThrow().provenance())))
                        .toList());
    }

    private static void print(Result result, PrintWriter out) {
        TextTable table = new TextTable("machine", result.machine());
        table.add("target", result.target());
        table.add("periods", result.origin() + " to " + result.targetPeriod());
        table.add("mean", figure(result.mean()));
        table.add("variance", figure(result.variance()));
        table.add("80% interval", figure(result.lower80()) + " to " + figure(result.upper80()));
        if (result.outcome() != null) {
            table.add("outcome", figure(result.outcome()));
        }
        table.print(out);
        result.notes().forEach(out::println);
    }

    /** Five significant digits, or all those before the point. */
    private static String figure(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        int digits = Math.max(5, Math.min(15, exact.precision() - exact.scale()));
        return exact.round(new MathContext(digits)).toString();
    }
}
