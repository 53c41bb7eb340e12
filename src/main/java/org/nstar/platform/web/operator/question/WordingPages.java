package org.nstar.platform.web.operator.question;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.installation.Rewordings;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** An operator words a question themselves, one language at a time. */
@Path("/operator/questions/{key}/wording")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class WordingPages {
    @CheckedTemplate(basePath = "operator")
    static class Templates {
        private Templates() {}

        static native TemplateInstance wording(
                Form form, Question question, Language language, List<Line> lines, String path);
    }

    /** One text to reword. {@code usual} is what readers get without a wording. */
    public record Line(String field, String label, String original, String usual, int longest) {
        public boolean isLong() {
            return field.equals("description");
        }
    }

    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Rewordings rewordings;
    private final Caller caller;

    WordingPages(Questions questions, SeriesCatalog catalog, Rewordings rewordings, Caller caller) {
        this.questions = questions;
        this.catalog = catalog;
        this.rewordings = rewordings;
        this.caller = caller;
    }

    @GET
    public Response first(@RestPath String key) {
        return Pages.redirect(path(questions.byKey(key), Language.ENGLISH));
    }

    @GET
    @Path("{code}")
    public TemplateInstance show(@RestPath String key, @RestPath String code) {
        Question question = questions.byKey(key);
        Language language = language(code);
        List<Line> lines = lines(question, language);
        return Templates.wording(filled(lines, language), question, language, lines, path(question, language));
    }

    @POST
    @Path("{code}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(@RestPath String key, @RestPath String code, Form form) {
        Question question = questions.byKey(key);
        Language language = language(code);
        List<Line> lines = lines(question, language);
        return form.save(
                () -> filled(lines, language),
                () -> {
                    rewordings.save(caller.actor(), language, typed(form, lines));
                    return Pages.redirect(
                            path(question, language), "The wording is saved, and readers get it from now on.");
                },
                () -> Templates.wording(form, question, language, lines, path(question, language)));
    }

    private static Map<String, String> typed(Form form, List<Line> lines) {
        Map<String, String> typed = new LinkedHashMap<>();
        for (Line line : lines) {
            String text = line.isLong() ? form.text(line.field()) : Texts.oneLine(form.text(line.field()));
            typed.put(line.original(), Texts.optional(line.field(), "The wording", text, line.longest()));
        }
        Wording.checkOwnAsk("ask", form.text("ask"));
        return typed;
    }

    /** A text that serves twice, such as a title that is also the series' name, has one line. */
    private List<Line> lines(Question question, Language language) {
        Wording wording =
                Wording.of(question.subject(), catalog.get(question.subject().seriesId()));
        Set<String> seen = new HashSet<>(Set.of(""));
        return Stream.of(
                        new Line("ask", "Question", wording.askKey(), Messages.in(language, wording::usualAsk), 300),
                        new Line(
                                "title",
                                "Title",
                                question.title(),
                                Messages.in(language, () -> wording.usualTitle(question.title())),
                                150),
                        line("survey", "The survey's title", question.terms().title(), 150),
                        line("description", "Description", question.terms().description(), 2000),
                        line("series", "The series' name", wording.seriesName(), 120),
                        line(
                                "item",
                                "Its name in the survey",
                                wording.itemLabel(question.title()).orElse(""),
                                120),
                        line("unit", "The series' unit", wording.seriesUnit(), 60))
                .filter(line -> seen.add(line.original()))
                .toList();
    }

    private Form filled(List<Line> lines, Language language) {
        Map<String, String> stored = rewordings.in(language);
        Form form = Form.blank();
        lines.forEach(line -> form.with(line.field(), stored.getOrDefault(line.original(), "")));
        return form.asStored();
    }

    private static Line line(String field, String label, String original, int longest) {
        return new Line(field, label, original, original, longest);
    }

    private static Language language(String code) {
        return Language.of(code).orElseThrow(() -> Refusal.notFound("language"));
    }

    private static String path(Question question, Language language) {
        return "/operator/questions/" + question.key() + "/wording/" + language.code();
    }
}
