package org.nstar.format.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Point;
import org.nstar.engine.backtest.BacktestResult.Result;

/** A backtest as one HTML page that has no scripts and loads nothing, so that it can be mailed or filed. */
public final class BacktestReport {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Backtest of %1$s</title>
            <style>
            %2$s</style>
            </head>
            <body>
            <main>
            <h1>Backtest of %1$s</h1>
            <p class="aside">%3$s</p>
            <section class="verdict" aria-label="Verdict"><p><strong>%4$s</strong></p>%5$s</section>
            <h2>Error against cost</h2>
            <p class="aside">Lower is more accurate, and further left is cheaper.</p>
            %6$s
            %7$s
            <p class="aside"><small>RMSE is the root of the mean squared error over all rounds and draws. The p-value
            is the Diebold-Mariano test's, allowing for overlapping horizons: above 0.05, the difference from nstar
            could be chance.</small></p>
            <h2>Forecasts against outcomes</h2>
            <p class="aside">Each outcome stands at the origin that it was forecast from. The line for nstar is the
            mean over the draws.</p>
            %8$s
            <h2>When people were hired</h2>
            <p class="aside">The bars are means over the draws.</p>
            %9$s
            <h2>Do the assumptions hold?</h2>
            <p class="aside">Checked on the whole panel, including the rounds before the scored ones.</p>
            <dl>%10$s</dl>
            %11$s
            <h2>Notes</h2>
            <ul>%12$s</ul>
            <details><summary>Every round</summary>%13$s</details>
            </main>
            </body>
            </html>
            """;

    private BacktestReport() {}

    /** The subject, such as the names of the series and the panel, is plain text. */
    public static String html(String subject, BacktestResult comparison) {
        BacktestCharts charts = new BacktestCharts(comparison);
        List<String> verdict = comparison.verdict();
        return PAGE.formatted(
                Html.text(subject),
                styleSheet(),
                Html.text(comparison.summary()),
                Html.text(verdict.get(0)),
                Html.each("p", verdict.subList(1, verdict.size())),
                charts.errorAgainstCost(),
                results(comparison),
                charts.forecasts(),
                charts.hiring(),
                comparison.assumptions().stream()
                        .map(check -> Html.each("dt", List.of(check.question()))
                                + Html.each("dd", List.of(check.explanation())))
                        .collect(Collectors.joining("\n")),
                charts.doubtAgainstError(),
                Html.each("li", comparison.notes()),
                rounds(comparison));
    }

    private static String results(BacktestResult comparison) {
        return Html.table(
                "Results",
                List.of("Forecast", "RMSE", "Responses a round", "In 80% interval", "p against nstar"),
                comparison.results().stream()
                        .map(result -> row(result, comparison.decimals()))
                        .toList());
    }

    private static String row(Result result, int decimals) {
        List<String> cells = List.of(
                Figures.decimals(result.rmse(), decimals),
                Figures.decimals(result.meanResponses(), 2),
                Figures.percent(result.coverage80()),
                result.pValue().isPresent() ? Figures.pValue(result.pValue().getAsDouble()) : "–");
        return (result.name().equals("nstar") ? "<tr class=\"chosen\">" : "<tr>") + "<th scope=\"row\">"
                + Html.text(result.name()) + " " + Html.each("small", List.of(result.description())) + "</th>"
                + Html.each("td", cells) + "</tr>";
    }

    private static String rounds(BacktestResult comparison) {
        return Html.table(
                "Rounds",
                List.of("Origin", "Outcome", "nstar", "Machine", "Its deviation", "Whole panel", "People hired"),
                comparison.timeline().stream()
                        .map(point -> row(point, Math.max(0, comparison.decimals() - 1)))
                        .toList());
    }

    private static String row(Point point, int decimals) {
        List<String> cells = List.of(
                Figures.decimals(point.outcome(), decimals),
                Figures.decimals(point.forecast(), decimals),
                Figures.decimals(point.machineMean(), decimals),
                Figures.decimals(Math.sqrt(point.machineVariance()), decimals),
                Figures.decimals(point.people(), decimals),
                Figures.decimals(point.responses(), 2));
        return "<tr><th scope=\"row\">" + point.origin() + "</th>" + Html.each("td", cells) + "</tr>";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(BacktestReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
