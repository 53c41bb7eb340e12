package org.nstar.format.report;

import java.util.List;
import java.util.function.Function;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.series.Target;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;

/** A backtest's charts, for its page and its report. */
public record BacktestCharts(BacktestResult backtest) {
    /** Of forecasts and their errors. */
    public String unit() {
        return switch (Target.named(backtest.target())) {
            case LEVEL, CHANGE, YEAR_MEAN, YEAR_SUM -> "the series' unit";
            case PERCENT_CHANGE, YEAR_ON_YEAR, YEAR_GROWTH -> "percentage points";
            case LOG_CHANGE -> "log points";
        };
    }

    public Chart errorAgainstCost() {
        Chart chart = Chart.overNumbers("RMSE", unit(), "Responses a round");
        List<Result> people = backtest.results().stream()
                .filter(result -> tone(result) == Tone.PEOPLE)
                .toList();
        chart.dashed(
                "People alone",
                Tone.PEOPLE,
                people.stream().map(BacktestCharts::place).toList());
        for (Result result : backtest.results()) {
            if (tone(result) == Tone.FORECAST) {
                chart.mark(result.name(), Tone.FORECAST, place(result));
            } else {
                chart.dots(result.name(), tone(result), List.of(place(result)));
            }
            int rank = people.indexOf(result);
            if (rank <= 0 || rank == people.size() - 1) {
                chart.named(result.name(), tone(result), place(result));
            }
        }
        return chart;
    }

    public Chart forecasts() {
        return byOrigin("Forecasts and outcomes, by origin", unit())
                .line("Outcome", Tone.OUTCOME, points(round -> Point.at(round.origin(), round.outcome())))
                .line("nstar", Tone.FORECAST, points(round -> Point.at(round.origin(), round.forecast())))
                .band(
                        "80% interval",
                        Tone.FORECAST, points(round -> Point.range(round.origin(), round.low(), round.high())))
                .dashed("Machine alone", Tone.MACHINE, points(round -> Point.at(round.origin(), round.machineMean())));
    }

    public Chart deviation() {
        return byOrigin("The machine's standard deviation", unit())
                .line(
                        "Standard deviation",
                        Tone.MACHINE,
                        points(round -> Point.at(round.origin(), Math.sqrt(round.machineVariance()))))
                .including(Point.at(backtest.from(), 0));
    }

    public Chart hiring() {
        return byOrigin("People hired, as a mean over the draws", "people")
                .bars("People hired", Tone.PEOPLE, points(round -> Point.at(round.origin(), round.responses())));
    }

    public Chart errorAgainstDeviation() {
        List<Point> rounds = points(
                round -> Point.at(Math.sqrt(round.machineVariance()), Math.abs(round.machineMean() - round.outcome())));
        return Chart.overNumbers(
                        "The size of the machine's error in each round", unit(), "The machine's standard deviation")
                .dots("Error", Tone.MACHINE, rounds)
                .including(Point.at(rounds.get(0).x(), 0));
    }

    private Chart byOrigin(String title, String unit) {
        return Chart.overPeriods(title, unit, backtest.from().frequency());
    }

    private List<Point> points(Function<BacktestResult.Point, Point> point) {
        return backtest.timeline().stream().map(point).toList();
    }

    private static Point place(Result result) {
        return Point.at(result.meanResponses(), result.rmse());
    }

    private static Tone tone(Result result) {
        return switch (result.name()) {
            case "nstar" -> Tone.FORECAST;
            case "machine", "arma", "naive" -> Tone.MACHINE;
            case "random", "paper", "present" -> Tone.REFERENCE;
            default -> Tone.PEOPLE;
        };
    }
}
