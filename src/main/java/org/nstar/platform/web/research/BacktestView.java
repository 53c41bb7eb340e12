package org.nstar.platform.web.research;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.series.Target;
import org.nstar.platform.research.BacktestJob;
import org.nstar.platform.web.chart.Chart;
import org.nstar.platform.web.chart.Point;
import org.nstar.platform.web.chart.Tone;

/** A backtest as its page shows it. All but the path need its result. */
public record BacktestView(BacktestJob job, Optional<BacktestResult> result, boolean mayChange) {
    public String path() {
        return BacktestPages.PATH + "/" + job.id();
    }

    public BacktestResult found() {
        return result.orElseThrow();
    }

    public String unit() {
        return switch (Target.named(found().target())) {
            case LEVEL, CHANGE -> "the series' unit";
            case PERCENT_CHANGE -> "percentage points";
            case LOG_CHANGE -> "log points";
        };
    }

    public Chart forecasts() {
        return Chart.overPeriods(
                        "Forecasts and outcomes, by origin",
                        unit(),
                        found().from().frequency())
                .line("Outcome", Tone.OUTCOME, points(round -> Point.at(round.origin(), round.outcome())))
                .line("nstar", Tone.FORECAST, points(round -> Point.at(round.origin(), round.forecast())))
                .band(
                        "80% interval",
                        Tone.FORECAST, points(round -> Point.range(round.origin(), round.low(), round.high())))
                .dashed("Machine alone", Tone.MACHINE, points(round -> Point.at(round.origin(), round.machineMean())));
    }

    public Chart hiring() {
        return Chart.overPeriods(
                        "People hired, as a mean over the draws",
                        "people",
                        found().from().frequency())
                .bars("People hired", Tone.PEOPLE, points(round -> Point.at(round.origin(), round.responses())));
    }

    private List<Point> points(Function<BacktestResult.Point, Point> point) {
        return found().timeline().stream().map(point).toList();
    }
}
