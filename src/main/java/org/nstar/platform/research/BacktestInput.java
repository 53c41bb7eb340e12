package org.nstar.platform.research;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.SurveyBacktest;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Series;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.panel.SurveyPanel;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.StoredChoices;
import org.nstar.platform.research.BacktestFile.Role;
import org.nstar.platform.research.BacktestJob.Doubt;

/** All that a backtest needs, so that any node can run it from the start. */
record BacktestInput(BacktestPlan plan, Map<Role, BacktestFile> files) {
    private static final long BYTES_TO_TRAIN = 32L << 20;
    private static final long BYTES_PER_RESPONSE = 200;

    BacktestInput(BacktestPlan plan, BacktestFile series, BacktestFile panel) {
        this(plan, Map.of(Role.SERIES, series, Role.PANEL, panel));
    }

    /** Empty if the backtest has ended or been deleted. The files' contents are fetched when they are read. */
    static Optional<BacktestInput> load(Sql sql, long id) {
        Map<Role, BacktestFile> files = sql
                .list(
                        "select role, name, octet_length(content) as size, choices from backtest_file where backtest_id = ?",
                        row -> stored(sql, id, row),
                        id)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        return sql.first(
                        "select plan from backtest where id = ?",
                        row -> new BacktestInput(BacktestPlan.FORMAT.read(row.getString("plan")), files),
                        id)
                .filter(input -> !files.isEmpty());
    }

    private static Map.Entry<Role, BacktestFile> stored(Sql sql, long id, Row row) {
        Role role = row.getEnum("role", Role.class);
        Supplier<byte[]> content = () -> sql.first(
                        "select content from backtest_file where backtest_id = ? and role = ?",
                        file -> file.getBytes("content"),
                        id,
                        role)
                .orElseThrow(CancellationException::new);
        return Map.entry(
                role,
                new BacktestFile(
                        Source.kept(row.getString("name"), row.getLong("size"), content),
                        StoredChoices.FORMAT.read(row.getString("choices"))));
    }

    Source[] sources() {
        return files.values().stream().map(BacktestFile::source).toArray(Source[]::new);
    }

    BacktestFile file(Role role) {
        return Objects.requireNonNull(files.get(role));
    }

    /** The first thing that the files leave open. Throws if they cannot be replayed whatever the answer. */
    Optional<Doubt> check() {
        Role[] reading = {Role.SERIES};
        try {
            prepare(TrainingContext.inMemory(), role -> reading[0] = role, bytes -> {});
            return Optional.empty();
        } catch (AmbiguousInputException doubt) {
            return Optional.of(new Doubt(reading[0], doubt.choice(), doubt.problem(), doubt.options()));
        }
    }

    /**
     * Returns the result as it is stored.
     *
     * @param needs is told how much memory the backtest takes once its files are read
     */
    String run(TrainingContext context, LongConsumer needs) {
        return prepare(context, role -> {}, needs).get();
    }

    /** Reads the files, telling which one it is at, and returns the run. */
    private Supplier<String> prepare(TrainingContext context, Consumer<Role> reading, LongConsumer needs) {
        Function<Role, BacktestFile> open = role -> {
            reading.accept(role);
            return file(role);
        };
        return plan.survey() ? survey(open, context) : question(open, context, needs);
    }

    private Supplier<String> question(Function<Role, BacktestFile> open, TrainingContext context, LongConsumer needs) {
        BacktestFile series = open.apply(Role.SERIES);
        SeriesFile read = shortened(PanelFiles.beside(
                series.source(), "the series", () -> SeriesFiles.read(series.source(), series.choices())));
        Frequency frequency = read.series().frequency();
        BacktestOptions settings = plan.settings(frequency);
        BacktestFile panel = open.apply(Role.PANEL);
        Panel responses =
                PanelFiles.read(panel.source(), frequency, settings.target(), settings.horizon(), panel.choices());
        needs.accept(BYTES_TO_TRAIN
                + Double.BYTES
                        * read.releases().stream().mapToLong(Series::length).sum()
                + BYTES_PER_RESPONSE * responses.entries().size());
        Backtest backtest = new Backtest(
                new Vintages(read.releases()),
                PanelFit.noted(responses, read.series(), settings.target(), settings.horizon()),
                settings,
                context);
        return () ->
                StoredBacktestResult.FORMAT.write(backtest.run(plan.present().map(BacktestPlan.Present::methods)));
    }

    private Supplier<String> survey(Function<Role, BacktestFile> open, TrainingContext context) {
        BacktestFile series = open.apply(Role.SERIES);
        SeriesSet data = PanelFiles.beside(
                        series.source(), "the series", () -> SeriesFiles.readAll(series.source(), series.choices()))
                .map(this::shortened);
        ItemTable items = Optional.of(Role.ITEMS)
                .filter(files::containsKey)
                .map(open)
                .map(file -> PanelFiles.beside(
                        file.source(), "the items", () -> ItemTable.read(file.source(), file.choices())))
                .orElse(ItemTable.EMPTY);
        BacktestFile panel = open.apply(Role.PANEL);
        SurveyBacktest backtest = SurveyPanel.read(
                        panel.source(), data.series().get(0).series().frequency(), panel.choices())
                .backtest(data, items, plan.target(), List.of(), plan.surveyOptions(), context);
        return () -> StoredSurveyResult.FORMAT.write(backtest.run());
    }

    private SeriesFile shortened(SeriesFile whole) {
        return plan.since().map(since -> whole.since(since.firstDay())).orElse(whole);
    }
}
