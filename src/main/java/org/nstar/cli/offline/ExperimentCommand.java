package org.nstar.cli.offline;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.TextTable;
import org.nstar.connector.download.DemoData;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.Experiment;
import org.nstar.engine.backtest.Experiment.Column;
import org.nstar.engine.backtest.Experiment.Figure;
import org.nstar.engine.backtest.PaperStudy;
import org.nstar.engine.backtest.PaperStudy.Measure;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Series;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "experiment",
        sortOptions = false,
        description = "Run the experiment of Miyoshi and Matsubara (2018), and print our table beside theirs.")
public final class ExperimentCommand implements Runnable {
    private static final int MOST_SEEDS = 100;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A folder with fred/, spf/ and livingston/, as docs/backtest.md describes.")
    private Path data;

    @Option(names = "--seeds", paramLabel = "K", description = "How many times to train each LSTM (default: 4).")
    private int seeds = 4;

    @Mixin
    private CacheOptions cache;

    @Mixin
    private Output output;

    private record Result(int seeds, List<Column> columns, List<String> notes) {}

    @Override
    public void run() {
        if (seeds < 1 || seeds > MOST_SEEDS) {
            throw new InvalidInputException("--seeds must be from 1 to " + MOST_SEEDS + ", not " + seeds + ".");
        }
        TrainingContext context = new TrainingContext(cache.store(output.remarks()), ProgressListener.NONE);
        List<Column> columns = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (PaperStudy study : PaperStudy.values()) {
            Optional<Path> missing = Stream.of(seriesFile(study), surveyFile(study))
                    .filter(file -> !Files.exists(file))
                    .findFirst();
            if (missing.isPresent()) {
                notes.add(study.label() + " is left out because " + missing.get() + " does not exist.");
                continue;
            }
            output.remarks().println("Running " + study.label());
            Series series = SeriesFiles.read(Source.of(seriesFile(study))).series();
            Panel panel = PanelFiles.readUnconverted(Source.of(surveyFile(study)), Frequency.MONTHLY, study.months());
            columns.add(new Experiment(study, series, panel, PanelFiles.isConsensus(panel), context).run(seeds));
        }
        if (columns.isEmpty()) {
            throw new InvalidInputException(data + " holds no series with its survey, such as fred/CPIAUCSL.csv with"
                    + " spf/Individual_CPI.xlsx. docs/backtest.md says where to get them.");
        }
        if (columns.stream().anyMatch(Column::consensus)) {
            notes.add("* Consensus only: it stands in for any number of people, and gives no var_h. Add"
                    + " livingston/Individualdata.xlsx to draw individuals, as the paper did.");
        }
        Result result = new Result(seeds, columns, notes);
        output.print(result, out -> describe(result, out));
    }

    private Path seriesFile(PaperStudy study) {
        return switch (study) {
            case CPI_LIV, CPI_SPF, CPI_6M, CPI_1998 -> DemoData.cpiIn(data);
            case CORE_CPI -> data.resolve("fred/CPILFESL.csv");
            case PCE -> data.resolve("fred/PCEPI.csv");
            case CORE_PCE -> data.resolve("fred/PCEPILFE.csv");
        };
    }

    private Path surveyFile(PaperStudy study) {
        Path individuals = data.resolve("livingston/Individualdata.xlsx");
        return switch (study) {
            case CPI_LIV, CPI_6M, CPI_1998 ->
                Files.exists(individuals) ? individuals : data.resolve("livingston/means.xlsx");
            case CPI_SPF -> data.resolve("spf/Individual_CPI.xlsx");
            case CORE_CPI -> data.resolve("spf/Individual_CORECPI.xlsx");
            case PCE -> data.resolve("spf/Individual_PCE.xlsx");
            case CORE_PCE -> data.resolve("spf/Individual_COREPCE.xlsx");
        };
    }

    private static void describe(Result result, PrintWriter out) {
        Stream<String> names = result.columns().stream().map(column -> column.name() + (column.consensus() ? "*" : ""));
        TextTable table = new TextTable(Stream.concat(Stream.of(""), names).toArray(String[]::new));
        for (Measure measure : Measure.values()) {
            int decimals = measure == Measure.TEST_ROUNDS ? 0 : 3;
            List<Optional<Figure>> row = result.columns().stream()
                    .map(column -> column.figures().stream()
                            .filter(figure -> figure.name().equals(measure.label()))
                            .findFirst())
                    .toList();
            add(table, measure.label(), row, figure -> Optional.of(TextTable.number(figure.ours(), decimals)));
            add(table, "  over " + result.seeds() + " seeds", row, ExperimentCommand::spread);
            add(table, "  paper", row, figure -> figure.paper().map(value -> TextTable.number(value, decimals)));
        }
        table.print(out);
        out.println();
        result.notes().forEach(out::println);
    }

    private static Optional<String> spread(Figure figure) {
        return figure.low() == figure.high()
                ? Optional.empty()
                : Optional.of(TextTable.number(figure.low(), 2) + ".." + TextTable.number(figure.high(), 2));
    }

    /** Leaves out a row that would be empty. */
    private static void add(
            TextTable table, String label, List<Optional<Figure>> row, Function<Figure, Optional<String>> text) {
        List<Optional<String>> cells =
                row.stream().map(figure -> figure.flatMap(text)).toList();
        if (cells.stream().anyMatch(Optional::isPresent)) {
            table.add(Stream.concat(Stream.of(label), cells.stream().map(cell -> cell.orElse("-")))
                    .toArray(String[]::new));
        }
    }
}
