package org.nstar.platform.research;

import java.util.Optional;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.platform.db.Sql;
import org.nstar.platform.research.BacktestFile.Role;
import org.nstar.platform.research.BacktestJob.Doubt;

/** All that a backtest needs, so that any node can run it from the start. */
record BacktestInput(BacktestPlan plan, BacktestFile series, BacktestFile panel) {
    /** Empty if the backtest has ended or been deleted. */
    static Optional<BacktestInput> load(Sql sql, long id) {
        return sql.first(
                """
                select b.plan, s.name as series, s.content as series_content, s.choices as series_choices,
                       p.name as panel, p.content as panel_content, p.choices as panel_choices
                from backtest b
                join backtest_file s on s.backtest_id = b.id and s.role = 'SERIES'
                join backtest_file p on p.backtest_id = b.id and p.role = 'PANEL'
                where b.id = ?""",
                row -> new BacktestInput(
                        BacktestPlan.FORMAT.read(row.getString("plan")),
                        new BacktestFile(
                                row.getString("series"),
                                row.getBytes("series_content"),
                                BacktestFile.CHOICES.read(row.getString("series_choices"))),
                        new BacktestFile(
                                row.getString("panel"),
                                row.getBytes("panel_content"),
                                BacktestFile.CHOICES.read(row.getString("panel_choices")))),
                id);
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
            prepare(read, TrainingContext.inMemory());
            return Optional.empty();
        } catch (AmbiguousInputException doubt) {
            return Optional.of(new Doubt(reading, doubt.choice(), doubt.problem(), doubt.options()));
        }
    }

    Backtest prepare(TrainingContext context) {
        return prepare(readSeries(), context);
    }

    private SeriesFile readSeries() {
        SeriesFile whole = SeriesFiles.read(series.source(), series.choices());
        return plan.since().map(since -> whole.since(since.firstDay())).orElse(whole);
    }

    private Backtest prepare(SeriesFile read, TrainingContext context) {
        Frequency frequency = read.series().frequency();
        BacktestOptions settings = plan.settings(frequency);
        Panel responses =
                PanelFiles.read(panel.source(), frequency, settings.target(), settings.horizon(), panel.choices());
        return new Backtest(new Vintages(read.releases()), responses, settings, context);
    }
}
