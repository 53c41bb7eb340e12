package org.nstar.platform.web.research;

import java.util.Optional;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.format.report.BacktestCharts;
import org.nstar.format.report.SurveyFindings;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.research.BacktestJob;

/**
 * A backtest as its page shows it. At most one of the two results is there.
 *
 * @param upgradable the question whose upgrade it replays, if that is still to be made and the reader may make it
 */
public record BacktestView(
        BacktestJob job,
        Optional<BacktestResult> result,
        Optional<SurveyFindings> survey,
        boolean mayChange,
        Optional<Question> upgradable) {
    public boolean isDone() {
        return result.isPresent() || survey.isPresent();
    }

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
