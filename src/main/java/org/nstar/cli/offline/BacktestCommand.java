package org.nstar.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.ProgressLines;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.SurveyOptions;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.OutsidePrediction;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Period;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.panel.SurveyPanel;
import org.nstar.format.report.BacktestReport;
import org.nstar.format.report.SurveyFindings;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Choice;
import org.nstar.format.table.ForecastTable;
import org.nstar.format.table.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        sortOptions = false,
        description = "Replay a series and a panel of past responses, to show what a budget would have bought.")
public final class BacktestCommand implements Runnable {
    @Option(names = "--series", required = true, paramLabel = "FILE", description = "The series.")
    private Path seriesFile;

    @Option(
            names = "--panel",
            required = true,
            paramLabel = "FILE",
            description = "Columns origin, forecaster and forecast; or a workbook of the SPF or the Livingston Survey.")
    private Path panelFile;

    @Option(
            names = "--all",
            description =
                    "Replay every series as one survey, under one fund. The panel then also has the columns series and horizon.")
    private boolean all;

    @Option(
            names = "--items",
            paramLabel = "FILE",
            description = "With --all: a row for each series, with any of target, weight, min and max.")
    private @Nullable Path itemsFile;

    @Mixin
    private TargetOptions asked;

    @Option(
            names = "--from",
            paramLabel = "PERIOD",
            description = "The first origin to score. Earlier responses are history.")
    private @Nullable Period from;

    @Option(names = "--to", paramLabel = "PERIOD", description = "The last origin to score.")
    private @Nullable Period to;

    @Option(names = "--max", paramLabel = "N", description = "N_max, the most people in a round (default: 5).")
    private int maxPeople = 5;

    @Option(
            names = "--budget",
            paramLabel = "B",
            description =
                    "Responses a round, carried forward; with --all, for each item and wave on average (default: 1).")
    private double budget = 1;

    @Option(names = "--machine", paramLabel = "NAME", description = "The machine (default: the standard one).")
    private String machineName = Machines.standard().name();

    @Option(
            names = "--machine-file",
            paramLabel = "FILE",
            description = "Your own model's forecasts, by origin. --machine stands in where it has none.")
    private @Nullable Path machineFile;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "nstar (the default), paper, paper-pooled or fixed(n=3).")
    private @Nullable String policyName;

    @Option(names = "--combiner", paramLabel = "NAME", description = "Weigh by this combiner instead of by the policy.")
    private @Nullable String combiner;

    @Option(
            names = "--draws",
            paramLabel = "D",
            description = "How often people are drawn afresh (default: 200, or fewer for a large survey).")
    private @Nullable Integer draws;

    @Option(names = "--seed", paramLabel = "S", description = "Of the machines and the draws (default: 1).")
    private long seed = 1;

    @Option(names = "--no-paper", description = "Leave out the result 'paper', whose LSTM takes the longest to train.")
    private boolean withoutPaper;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write one self-contained HTML page.")
    private @Nullable Path report;

    @Option(
            names = "--question",
            paramLabel = "KEY",
            description = "Whose responses to read, if the panel is an export or a survey's.")
    private @Nullable String question;

    @Mixin
    private SeriesOptions seriesOptions;

    @Mixin
    private CacheOptions cache;

    @Mixin
    private Output output;

    @Override
    public void run() {
        List<Path> inputs = Stream.of(seriesFile, panelFile, machineFile, itemsFile)
                .filter(Objects::nonNull)
                .toList();
        OutputFile page = report == null ? null : new OutputFile("The report", report, inputs);
        TrainingContext training =
                new TrainingContext(cache.store(output.remarks()), new ProgressLines(output.remarks()));
        Supplier<String> html = all ? replaySurvey(training) : replayQuestion(training);
        if (page != null) {
            page.write(html.get().getBytes(UTF_8));
            output.remarks().println("Wrote " + report + ".");
        }
    }

    /** Prints the result, and returns what makes its report. */
    private Supplier<String> replayQuestion(TrainingContext training) {
        if (itemsFile != null) {
            throw new InvalidInputException("--items describes the series of a survey. Add --all, or leave it out.");
        }
        SeriesFile series =
                PanelFiles.beside(Source.of(seriesFile), "the series", () -> seriesOptions.readFile(seriesFile));
        Frequency frequency = series.series().frequency();
        BacktestOptions settings = settings(frequency);
        Panel panel = PanelFiles.read(
                Source.of(panelFile),
                frequency,
                settings.target(),
                settings.horizon(),
                seriesOptions.fileChoices().with(Choice.QUESTION, question));
        Vintages vintages = new Vintages(series.releases());
        BacktestResult comparison = new Backtest(
                        vintages,
                        PanelFit.noted(panel, series.series(), settings.target(), settings.horizon()),
                        settings,
                        training)
                .run();
        output.print(comparison, out -> describe(comparison, out));
        return () -> BacktestReport.html(series.label() + " with " + panelFile.getFileName(), comparison);
    }

    private Supplier<String> replaySurvey(TrainingContext training) {
        if (machineFile != null
                || combiner != null
                || question != null
                || (policyName != null && !Policies.named(policyName).equals(WavePolicy.NSTAR))) {
            throw new InvalidInputException("--all replays the policy " + WavePolicy.NSTAR.name()
                    + " with one of nstar's machines. Leave out --policy, --combiner, --machine-file and --question.");
        }
        List<Integer> horizons = asked.horizons();
        SurveyOptions options = new SurveyOptions(
                Optional.ofNullable(from),
                Optional.ofNullable(to),
                maxPeople,
                budget,
                new KeptPredictions(Machines.named(machineName)),
                draws == null ? OptionalInt.empty() : OptionalInt.of(draws),
                seed);
        SeriesSet data =
                PanelFiles.beside(Source.of(seriesFile), "the series", () -> seriesOptions.readAll(seriesFile));
        ItemTable items = Optional.ofNullable(itemsFile)
                .map(Source::of)
                .map(file ->
                        PanelFiles.beside(file, "the items", () -> ItemTable.read(file, seriesOptions.fileChoices())))
                .orElse(ItemTable.EMPTY);
        SurveyResult result = SurveyPanel.read(
                        Source.of(panelFile), data.series().get(0).series().frequency(), seriesOptions.fileChoices())
                .backtest(data, items, asked.target(), horizons, options, training)
                .run();
        output.print(result, out -> describe(result, out));
        return () -> BacktestReport.html(seriesFile.getFileName() + " with " + panelFile.getFileName(), result);
    }

    private BacktestOptions settings(Frequency frequency) {
        Policy policy = policyName == null ? Policies.standard() : Policies.named(policyName);
        return new BacktestOptions(
                asked.target(),
                asked.horizon(frequency),
                Optional.ofNullable(from),
                Optional.ofNullable(to),
                maxPeople,
                budget,
                machine(frequency),
                combiner == null ? policy : Policies.withCombiner(policy, combiner),
                withoutPaper ? Optional.empty() : Optional.of(new KeptPredictions(Machines.named("lstm"))),
                draws == null ? BacktestOptions.USUAL_DRAWS : draws,
                seed);
    }

    private Machine machine(Frequency frequency) {
        Machine named = new KeptPredictions(Machines.named(machineName));
        if (machineFile == null) {
            return named;
        }
        String name = String.valueOf(machineFile.getFileName());
        ForecastTable table = ForecastTable.read(Source.of(machineFile), frequency, seriesOptions.fileChoices());
        table.notes().forEach(note -> output.remarks().println(name + ": " + note));
        Map<Period, Prediction> byOrigin = new HashMap<>();
        for (ForecastTable.Row row : table.rows()) {
            try {
                byOrigin.put(row.origin(), prediction(name, row));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(machineFile + ", origin " + row.origin() + ": " + e.getMessage(), e);
            }
        }
        return OutsidePrediction.table(name, byOrigin, named);
    }

    private static Prediction prediction(String name, ForecastTable.Row row) {
        if (row.mean().isEmpty() || row.variance().isEmpty()) {
            Prediction implied = OutsidePrediction.fromQuantiles(name, row.quantiles());
            return OutsidePrediction.of(name, row.mean().orElse(implied.mean()), implied.variance())
                    .withDistribution(implied.distribution());
        }
        Prediction stated = OutsidePrediction.of(
                name, row.mean().getAsDouble(), row.variance().getAsDouble());
        return row.quantiles().size() < 2 ? stated : stated.withDistribution(Distribution.ofQuantiles(row.quantiles()));
    }

    private static void describe(SurveyResult result, PrintWriter out) {
        SurveyFindings findings = new SurveyFindings(result);
        out.println(result.summary());
        out.println(findings.measure());
        print(
                new TextTable("", "RMSE", "CRPS", "responses", "in 80% interval", "p against nstar"),
                findings.ways(),
                out);
        print(new TextTable("budget", "a whole wave", "spent", "nstar", "even"), findings.budgets(), out);
        for (List<String> paragraph : List.of(result.verdict(), result.notes())) {
            out.println();
            paragraph.forEach(out::println);
        }
    }

    private static void print(TextTable table, List<BacktestReport.Line> lines, PrintWriter out) {
        lines.forEach(line -> table.add(
                Stream.concat(Stream.of(line.name()), line.cells().stream()).toArray(String[]::new)));
        out.println();
        table.print(out);
    }

    private static void describe(BacktestResult comparison, PrintWriter out) {
        out.println(comparison.summary());
        out.println();
        TextTable table = new TextTable("", "RMSE", "responses", "in 80% interval", "CRPS", "p against nstar");
        for (BacktestResult.Result result : comparison.results()) {
            table.add(
                    result.name(),
                    TextTable.number(result.rmse(), comparison.decimals() + 1),
                    TextTable.number(result.meanResponses(), 2),
                    Figures.percent(result.coverage80()),
                    TextTable.number(result.crps(), comparison.decimals() + 1),
                    result.pValue().isPresent() ? Figures.pValue(result.pValue().getAsDouble()) : "-");
        }
        table.print(out);
        List<String> checks = comparison.assumptions().stream()
                .map(check -> check.question() + " " + check.explanation())
                .toList();
        for (List<String> paragraph : List.of(comparison.verdict(), checks, comparison.notes())) {
            out.println();
            paragraph.forEach(out::println);
        }
    }
}
