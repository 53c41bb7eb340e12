package org.nstar.platform.web.research;

import java.util.Optional;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.format.report.BacktestCharts;
import org.nstar.platform.research.BacktestJob;

/** A backtest as its page shows it. All but the path need its result. */
public record BacktestView(BacktestJob job, Optional<BacktestResult> result, boolean mayChange) {
    public String path() {
        return BacktestPages.PATH + "/" + job.id();
    }

    public BacktestResult found() {
        return result.orElseThrow();
    }

    public BacktestCharts charts() {
        return new BacktestCharts(found());
    }
}
