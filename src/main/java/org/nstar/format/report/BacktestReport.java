package org.nstar.format.report;

import java.util.List;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.backtest.SurveyResult;

/** A backtest as a {@link ReportPage}. */
public final class BacktestReport {

    /** A row of a table, as written. */
    public record Line(String name, String description, List<String> cells) {}

    private BacktestReport() {}

    /** The subject, such as the names of the series and the panel, is plain text. */
    public static String html(String subject, BacktestResult backtest) {
        int decimals = backtest.decimals();
        return ReportPage.of("report.html", subject)
                .data("backtest", backtest)
                .data("charts", new BacktestCharts(backtest))
                .data(
                        "results",
                        backtest.results().stream()
                                .map(result -> line(result, decimals))
                                .toList())
                .data(
                        "rounds",
                        backtest.timeline().stream()
                                .map(round -> line(round, Math.max(0, decimals - 1)))
                                .toList())
                .render();
    }

    /** The same for a survey. */
    public static String html(String subject, SurveyResult backtest) {
        return ReportPage.of("survey-report.html", subject)
                .data("findings", new SurveyFindings(backtest))
                .render();
    }

    private static Line line(Result result, int decimals) {
        return new Line(
                result.name(),
                result.description(),
                List.of(
                        Figures.decimals(result.rmse(), decimals),
                        Figures.decimals(result.meanResponses(), 2),
                        Figures.percent(result.coverage80()),
                        result.pValue().isPresent()
                                ? Figures.pValue(result.pValue().getAsDouble())
                                : "–"));
    }

    private static Line line(BacktestResult.Point round, int decimals) {
        return new Line(
                round.origin().toString(),
                "",
                List.of(
                        Figures.decimals(round.outcome(), decimals),
                        Figures.decimals(round.forecast(), decimals),
                        Figures.decimals(round.machineMean(), decimals),
                        Figures.decimals(Math.sqrt(round.machineVariance()), decimals),
                        Figures.decimals(round.people(), decimals),
                        Figures.decimals(round.responses(), 2)));
    }
}
