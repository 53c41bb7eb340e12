package org.nstar.format.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Point;
import org.nstar.engine.backtest.BacktestResult.Result;

/** The charts of a backtest's report, each as HTML. */
final class BacktestCharts {

    private final List<Result> results;
    private final List<Point> points;
    private final String target;
    private final double spacing;
    private final Axis origins;

    BacktestCharts(BacktestResult comparison) {
        results = comparison.results();
        points = comparison.timeline();
        target = comparison.target().replace('-', ' ');
        spacing = Math.max(1, comparison.to().periodsSince(comparison.from()) / Math.max(1.0, points.size() - 1));
        origins = Axis.ofOrigins(comparison.from(), comparison.to(), spacing / 2);
    }

    String errorAgainstCost() {
        Chart chart = new Chart(
                Axis.covering("Responses a round", results.stream().mapToDouble(Result::meanResponses)),
                Axis.covering("RMSE", results.stream().mapToDouble(Result::rmse)),
                300);
        List<Result> always = results.stream()
                .filter(result -> style(result).equals("people"))
                .toList();
        chart.line("people", always, Result::meanResponses, Result::rmse);
        List<Result> topDown = results.stream()
                .sorted(Comparator.comparingDouble(Result::rmse).reversed())
                .toList();
        for (Result result : topDown) {
            String tip = result.name() + ": RMSE " + Figures.rounded(result.rmse());
            chart.dot(
                    style(result),
                    result.meanResponses(),
                    result.rmse(),
                    result.name().equals("nstar") ? 6 : 4,
                    tip);
        }
        for (Result result : topDown) {
            int place = always.indexOf(result);
            if (place <= 0 || place == always.size() - 1) {
                chart.label(style(result), result.meanResponses(), result.rmse(), result.name());
            }
        }
        return chart.toHtml("Error against responses a round. The table of results has the same figures.");
    }

    String forecasts() {
        DoubleStream values = points.stream()
                .flatMapToDouble(
                        point -> DoubleStream.of(point.outcome(), point.machineMean(), point.low(), point.high()));
        Chart chart = new Chart(origins, Axis.covering("Target: " + target, values), 300);
        chart.band("nstar", points, BacktestCharts::origin, Point::low, Point::high);
        chart.line("machine", points, BacktestCharts::origin, Point::machineMean);
        chart.line("outcome", points, BacktestCharts::origin, Point::outcome);
        chart.line("nstar", points, BacktestCharts::origin, Point::forecast);
        chart.key("outcome", "outcome");
        chart.key("nstar", "nstar, with its 80% interval");
        chart.key("machine", "machine");
        return chart.toHtml("Forecasts and outcomes by origin. The table of rounds has the same figures.");
    }

    String hiring() {
        Chart doubt = new Chart(origins, fromZero("The machine's standard deviation", BacktestCharts::doubt), 110);
        doubt.line("machine", points, BacktestCharts::origin, BacktestCharts::doubt);
        Chart hired = new Chart(origins, fromZero("People hired", Point::responses), 110);
        for (Point point : points) {
            String tip = point.origin() + ": " + Figures.decimals(point.responses(), 2);
            hired.bar("nstar", origin(point), 0.75 * spacing, point.responses(), tip);
        }
        return doubt.toHtml("The machine's standard deviation by origin.")
                + hired.toHtml("People hired by origin. The table of rounds has the same figures.");
    }

    String doubtAgainstError() {
        Chart chart = new Chart(
                Axis.covering(
                        "The machine's standard deviation", points.stream().mapToDouble(BacktestCharts::doubt)),
                fromZero("The size of the machine's error", BacktestCharts::miss),
                220);
        for (Point point : points) {
            chart.dot(
                    "machine cloud",
                    doubt(point),
                    miss(point),
                    3.5,
                    point.origin().toString());
        }
        return chart.toHtml("The size of the machine's error against its standard deviation, a dot for each round.");
    }

    private Axis fromZero(String title, ToDoubleFunction<Point> value) {
        return Axis.covering(
                title, DoubleStream.concat(DoubleStream.of(0), points.stream().mapToDouble(value)));
    }

    private static double origin(Point point) {
        return point.origin().index();
    }

    private static double doubt(Point point) {
        return Math.sqrt(point.machineVariance());
    }

    private static double miss(Point point) {
        return Math.abs(point.machineMean() - point.outcome());
    }

    private static String style(Result result) {
        return switch (result.name()) {
            case "nstar" -> "nstar";
            case "machine", "arma", "naive" -> "machine";
            case "random", "paper" -> "other";
            default -> "people";
        };
    }
}
