package org.nstar.format.report;

import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.RawString;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.UserTagSectionHelper;
import io.quarkus.qute.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.format.MessageResolver;

/**
 * A backtest as one HTML page that has no scripts and loads nothing, so that it can be mailed or filed. It is drawn
 * with the site's tags and style sheets, by a template engine of its own, since the command line starts no server.
 */
public final class BacktestReport {
    private static final Variant HTML = Variant.forContentType(Variant.TEXT_HTML);
    private static final List<String> TAGS = List.of("chart", "table", "surveyFindings");
    private static final List<String> STYLE_SHEETS = List.of("base", "layout", "components", "chart");

    /** A row of a table, as written. */
    public record Line(String name, String description, List<String> cells) {}

    private BacktestReport() {}

    /** The subject, such as the names of the series and the panel, is plain text. */
    public static String html(String subject, BacktestResult backtest) {
        int decimals = backtest.decimals();
        return page("report.html", subject)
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
        return page("survey-report.html", subject)
                .data("findings", new SurveyFindings(backtest))
                .render();
    }

    private static TemplateInstance page(String template, String subject) {
        String style = STYLE_SHEETS.stream()
                .map(name -> resource("/META-INF/resources/static/css/" + name + ".css"))
                .collect(Collectors.joining());
        return engine().parse(resource(template), HTML).data("subject", subject).data("style", new RawString(style));
    }

    private static Engine engine() {
        var builder = Engine.builder()
                .addDefaults()
                .addNamespaceResolver(new MessageResolver())
                .addValueResolver(new ReflectionValueResolver())
                .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
                .removeStandaloneLines(true);
        TAGS.forEach(tag -> builder.addSectionHelper(new UserTagSectionHelper.Factory(tag, tag)));
        Engine engine = builder.build();
        TAGS.forEach(tag -> engine.putTemplate(tag, engine.parse(resource("/templates/tags/" + tag + ".html"), HTML)));
        return engine;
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

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(BacktestReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
