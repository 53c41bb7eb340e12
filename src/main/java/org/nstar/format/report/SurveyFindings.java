package org.nstar.format.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.backtest.SurveyResult.AtBudget;
import org.nstar.engine.backtest.SurveyResult.OnQuestion;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.format.report.BacktestReport.Line;

/** The chart and tables of a survey's backtest, for its page and its report. */
public record SurveyFindings(SurveyResult backtest) {
    /** People alone who err more than this many times as much as the machine would flatten the rest of the chart. */
    private static final double HIGHEST_DRAWN = 1.3;

    public Chart errorAgainstBudget() {
        List<Point> people = backtest.results().stream()
                .filter(way -> way.name().startsWith("always-") && way.relativeRmse() <= HIGHEST_DRAWN)
                .map(way -> Point.at(Math.round(100 * way.meanResponses()) / 100.0, 100 * way.relativeRmse()))
                .toList();
        return Chart.overNumbers("Error against budget", "% of the machine's", "Responses for each item and wave")
                .line("nstar", Tone.FORECAST, fromMachine(AtBudget::nstar))
                .dashed("Spread evenly", Tone.REFERENCE, fromMachine(AtBudget::even))
                .dashed("People alone", Tone.PEOPLE, people)
                .mark(
                        "This budget",
                        Tone.FORECAST,
                        Point.at(
                                backtest.budget(),
                                100 * backtest.result("nstar").relativeRmse()));
    }

    /** How the questions' errors are summed up. */
    public String measure() {
        return backtest.weighted()
                ? "Errors are summed over the numbers with their items' weights."
                : "Every number counts the same: errors are the geometric mean, over the numbers, of the RMSE over the machine's.";
    }

    public List<Line> ways() {
        return backtest.results().stream()
                .map(way -> new Line(
                        way.name(),
                        way.description(),
                        List.of(
                                percent(way.relativeRmse()),
                                percent(way.relativeCrps()),
                                Figures.decimals(way.meanResponses(), 2),
                                Figures.percent(way.coverage80()),
                                way.pValue().isPresent()
                                        ? Figures.pValue(way.pValue().getAsDouble())
                                        : "–")))
                .toList();
    }

    public List<Line> budgets() {
        return backtest.budgets().stream()
                .map(at -> new Line(
                        Figures.rounded(at.budget()),
                        "",
                        List.of(
                                Figures.rounded(at.budget() * backtest.items()),
                                Figures.decimals(at.meanResponses(), 2),
                                percent(at.nstar()),
                                percent(at.even()))))
                .toList();
    }

    /** Where {@code nstar} asked, and what came of it. */
    public List<Line> questions() {
        List<OnQuestion> own = backtest.result("nstar").questions();
        List<OnQuestion> alone = backtest.result("machine").questions();
        return IntStream.range(0, own.size())
                .mapToObj(q -> new Line(
                        own.get(q).series(),
                        "",
                        List.of(
                                Integer.toString(own.get(q).horizon()),
                                Figures.decimals(own.get(q).meanResponses(), 2),
                                Figures.rounded(alone.get(q).rmse()),
                                Figures.rounded(own.get(q).rmse()),
                                alone.get(q).rmse() > 0
                                        ? percent(
                                                own.get(q).rmse() / alone.get(q).rmse())
                                        : "–")))
                .toList();
    }

    private List<Point> fromMachine(ToDoubleFunction<AtBudget> error) {
        return Stream.concat(
                        Stream.of(Point.at(0, 100)),
                        backtest.budgets().stream()
                                .filter(at -> at.budget() > 0)
                                .map(at -> Point.at(at.budget(), 100 * error.applyAsDouble(at))))
                .toList();
    }

    private static String percent(double ratio) {
        return Figures.decimals(100 * ratio, 1) + "%";
    }
}
