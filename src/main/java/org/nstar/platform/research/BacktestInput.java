package org.nstar.platform.research;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Series;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Sql;
import org.nstar.platform.research.BacktestFile.Role;
import org.nstar.platform.research.BacktestJob.Doubt;

/** All that a backtest needs, so that any node can run it from the start. */
record BacktestInput(BacktestPlan plan, BacktestFile series, BacktestFile panel) {
    private static final long BYTES_TO_TRAIN = 32L << 20;
    private static final long BYTES_PER_RESPONSE = 200;
    /** Empty if the backtest has ended or been deleted. The files' contents are fetched when they are read. */
    static Optional<BacktestInput> load(Sql sql, long id) {
        return sql.first(
                        "select plan from backtest where id = ?",
                        row -> BacktestPlan.FORMAT.read(row.getString("plan")),
                        id)
                .flatMap(plan -> stored(sql, id, Role.SERIES)
                        .flatMap(series ->
                                stored(sql, id, Role.PANEL).map(panel -> new BacktestInput(plan, series, panel))));
    }

    private static Optional<BacktestFile> stored(Sql sql, long id, Role role) {
        String where = " from backtest_file where backtest_id = ? and role = ?";
        Supplier<byte[]> content = () -> sql.first("select content" + where, row -> row.getBytes("content"), id, role)
                .orElseThrow(CancellationException::new);
        return sql.first(
                "select name, octet_length(content) as size, choices" + where,
                row -> new BacktestFile(
                        Source.kept(row.getString("name"), row.getLong("size"), content),
                        BacktestFile.CHOICES.read(row.getString("choices"))),
                id,
                role);
    }

    Source[] sources() {
        return new Source[] {series.source(), panel.source()};
    }

    BacktestFile file(Role role) {
        return role == Role.SERIES ? series : panel;
    }

    /** The first thing that the files leave open. Throws if they cannot be replayed whatever the answer. */
    Optional<Doubt> check() {
        Role reading = Role.SERIES;
        try {
            SeriesFile read = readSeries();
            reading = Role.PANEL;
            prepare(read, TrainingContext.inMemory(), bytes -> {});
            return Optional.empty();
        } catch (AmbiguousInputException doubt) {
            return Optional.of(new Doubt(reading, doubt.choice(), doubt.problem(), doubt.options()));
        }
    }

    /** @param needs is told how much memory the backtest takes from here on */
    Backtest prepare(TrainingContext context, LongConsumer needs) {
        return prepare(readSeries(), context, needs);
    }

    private SeriesFile readSeries() {
        SeriesFile whole = SeriesFiles.read(series.source(), series.choices());
        return plan.since().map(since -> whole.since(since.firstDay())).orElse(whole);
    }

    private Backtest prepare(SeriesFile read, TrainingContext context, LongConsumer needs) {
        Frequency frequency = read.series().frequency();
        BacktestOptions settings = plan.settings(frequency);
        Panel responses =
                PanelFiles.read(panel.source(), frequency, settings.target(), settings.horizon(), panel.choices());
        needs.accept(BYTES_TO_TRAIN
                + Double.BYTES
                        * read.releases().stream().mapToLong(Series::length).sum()
                + BYTES_PER_RESPONSE * responses.entries().size());
        return new Backtest(
                new Vintages(read.releases()),
                PanelFit.noted(responses, read.series(), settings.target(), settings.horizon()),
                settings,
                context);
    }
}
