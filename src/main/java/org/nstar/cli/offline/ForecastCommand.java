package org.nstar.cli.offline;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.ProgressLines;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Lstm;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.ModelStore;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.report.ForecastReport;
import org.nstar.format.report.SeriesForecast;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Source;
import org.nstar.format.table.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "forecast",
        description = "Make a machine's forecasts of one series, or of all in a file.",
        sortOptions = false)
public final class ForecastCommand implements Runnable {
    private static final int MOST_FORECASTS = 500_000;

    @Option(names = "--series", required = true, paramLabel = "FILE", description = "The series.")
    private Path seriesFile;

    @Option(names = "--all", description = "Forecast every series in the file.")
    private boolean all;

    @Option(
            names = "--items",
            paramLabel = "FILE",
            description = "A row for each series, with any of target, min, max and count.")
    private @Nullable Path itemsFile;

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
            names = "--min",
            paramLabel = "X",
            converter = Bound.class,
            description = "The least value that a series can take, or none (default: 0 if it has never been negative).")
    private @Nullable Double min;

    @Option(names = "--max", paramLabel = "X", description = "The greatest value that a series can take.")
    private @Nullable Double max;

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
    private ForecastOutput output;

    static final class Bound implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return text.equalsIgnoreCase("none") ? Double.NEGATIVE_INFINITY : Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' is neither a number nor none.");
            }
        }
    }

    private record Input(Path path, @Nullable String column) {
        static Input parse(String given) {
            int mark = Files.exists(Path.of(given)) ? -1 : given.lastIndexOf('#');
            return mark < 0
                    ? new Input(Path.of(given), null)
                    : new Input(Path.of(given.substring(0, mark)), given.substring(mark + 1));
        }
    }

    @Override
    public void run() {
        Machine machine = Machines.named(machineName);
        if (!inputFiles.isEmpty() && !machine.readsInputs()) {
            throw new InvalidInputException(
                    machine.name() + " reads no other series. Drop --input, or choose --machine lstm or committee.");
        }
        if (all && export != null) {
            throw new InvalidInputException(
                    "--export writes one network. Drop --all, and choose a series with --column.");
        }
        Consumer<ForecastReport> files = output.files(String.valueOf(seriesFile.getFileName()), filesRead());
        SeriesSet data = all
                ? options.readAll(seriesFile)
                : new SeriesSet(List.of(options.readFile(seriesFile)), List.of(), List.of());
        long count = (long) data.series().size() * asked.horizons().size();
        if (count > MOST_FORECASTS) {
            throw new InvalidInputException("That makes " + count + " forecasts, and one run takes at most "
                    + MOST_FORECASTS + ". Ask for fewer horizons, or split the file.");
        }
        List<ItemTable.Item> items = items(data);
        SortedMap<String, Series> inputs = inputs();
        ModelStore store = ModelStore.inMemory();
        ProgressLines progress = new ProgressLines(output.remarks());
        TrainingContext training = new TrainingContext(store, all ? ProgressListener.NONE : progress);
        ForecastReport report = ForecastReport.of(
                data,
                index -> forecast(data.series().get(index), items.get(index), inputs, machine, training),
                all ? progress : ProgressListener.NONE);
        report.failures().stream()
                .skip(data.failures().size())
                .forEach(failure ->
                        output.remarks().println(Text.quote(failure.series()) + " was left out. " + failure.problem()));
        remarkOnEarlyEnds(report);
        files.accept(report);
        if (all || asked.horizons().size() > 1) {
            output.printAll(report, seed, store);
        } else {
            output.printOne(report.forecasts().get(0), seed, store);
        }
    }

    /** A product that is no longer sold would otherwise be forecast for months that are over, unnoticed. */
    private void remarkOnEarlyEnds(ForecastReport report) {
        LocalDate latest = Collections.max(report.forecasts().stream()
                .map(forecast -> forecast.origin().lastDay())
                .toList());
        List<String> early = report.forecasts().stream()
                .filter(forecast -> !forecast.origin().plus(1).lastDay().isAfter(latest))
                .map(forecast ->
                        Text.quote(forecast.label()) + " (" + forecast.origin().label() + ")")
                .toList();
        if (!early.isEmpty()) {
            output.remarks()
                    .println("These series end early, and their horizons count from there: " + Text.list(early) + ".");
        }
    }

    private List<Path> filesRead() {
        return Stream.concat(
                        Stream.of(seriesFile, itemsFile).filter(Objects::nonNull),
                        inputFiles.stream().map(given -> Input.parse(given).path()))
                .toList();
    }

    private List<ItemTable.Item> items(SeriesSet data) {
        ItemTable table =
                itemsFile == null ? ItemTable.EMPTY : ItemTable.read(Source.of(itemsFile), options.fileChoices());
        table.notes().forEach(output.remarks()::println);
        List<String> labels = data.series().stream().map(SeriesFile::label).toList();
        // One series is expected to leave most of a table unused.
        return table.of(labels, all ? output.remarks()::println : unused -> {});
    }

    private SeriesForecast forecast(
            SeriesFile file,
            ItemTable.Item item,
            SortedMap<String, Series> inputs,
            Machine machine,
            TrainingContext training) {
        Target target = item.target().orElse(asked.target());
        List<Integer> horizons = asked.horizons(target, file.series().frequency());
        StatedBounds bounds = new StatedBounds(
                either(item.bounds().min(), min),
                either(item.bounds().max(), max),
                item.bounds().count());
        ForecastInput input = inputAt(
                new ForecastInput(file.series(), target, horizons.get(horizons.size() - 1), inputs, seed, bounds));
        if (export != null) {
            if (horizons.size() > 1 || !target.isFromOrigin()) {
                throw new InvalidInputException(
                        "--export writes one network. Give one horizon, and a level or a change as the target.");
            }
            export(machine, input, training, export);
        }
        return SeriesForecast.of(file.label(), file.series(), input, machine.fit(input, training), horizons);
    }

    private static OptionalDouble either(OptionalDouble own, @Nullable Double general) {
        return own.isPresent() || general == null ? own : OptionalDouble.of(general);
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
        ForecastInput input = whole.at(wanted);
        for (String name : whole.inputs().keySet()) {
            if (!input.inputs().containsKey(name)) {
                throw new InvalidInputException("The input " + name + " has no value known by " + wanted
                        + ". Drop it, or choose a later origin.");
            }
        }
        return input;
    }

    private void export(Machine machine, ForecastInput input, TrainingContext training, Path file) {
        if (!(machine instanceof Lstm lstm)) {
            throw new InvalidInputException(machine.name() + " has no single network to export. Use --machine lstm.");
        }

        OutputFile model = new OutputFile("The model", file, filesRead());
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try {
            lstm.fitted(input, training).export(archive);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        model.write(archive.toByteArray());
        output.remarks().println("Wrote " + file + ". With --json, 'models' gives its input scale and its labels.");
    }
}
