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
import org.nstar.format.MessageResolver;

/**
 * A page that has no scripts and loads nothing, so that it can be mailed or filed. It is drawn with the site's tags and
 * style sheets, by a template engine of its own, since the command line starts no server.
 */
final class ReportPage {
    private static final Variant HTML = Variant.forContentType(Variant.TEXT_HTML);
    private static final List<String> TAGS = List.of("chart", "table", "surveyFindings");
    private static final List<String> STYLE_SHEETS = List.of("base", "layout", "components", "chart");

    private ReportPage() {}

    static TemplateInstance of(String template, String subject) {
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

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
