package org.nstar.platform.web.research;

import static java.util.stream.Collectors.toMap;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.nstar.format.report.SurveyFindings;
import org.nstar.format.table.Choices;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.research.BacktestFile;
import org.nstar.platform.research.BacktestJob;
import org.nstar.platform.research.BacktestPlan;
import org.nstar.platform.research.Backtests;
import org.nstar.platform.research.Findings;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;

/** Starts backtests, of a question or of uploaded files, and shows their progress and results. */
@Path(BacktestPages.PATH)
@RolesAllowed({"operator", "researcher"})
@Produces(MediaType.TEXT_HTML)
public class BacktestPages {
    static final String PATH = "/research/backtests";

    private final Backtests backtests;
    private final Findings findings;
    private final Questions questions;
    private final Caller caller;
    private final Surveys surveys;

    BacktestPages(Backtests backtests, Findings findings, Questions questions, Caller caller, Surveys surveys) {
        this.backtests = backtests;
        this.findings = findings;
        this.questions = questions;
        this.caller = caller;
        this.surveys = surveys;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return ResearchTemplates.backtests(backtests.search(q, Page.Request.after(cursor)), !q.isBlank());
    }

    @GET
    @Path("new")
    public TemplateInstance chooseQuestion(@RestQuery @Nullable String question) {
        return questionPage(PlanForm.usual().with("question", question));
    }

    @POST
    @Path("new")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response replay(Form form) {
        String key = form.required("question");
        BacktestPlan plan = PlanForm.read(form);
        return form.submit(
                () -> to(backtests.start(caller.person(), questions.byKey(key), plan)), () -> questionPage(form));
    }

    @GET
    @Path("survey")
    public TemplateInstance chooseSurvey(@RestQuery @Nullable String survey) {
        return surveyPage(PlanForm.ofSurvey().with("survey", survey));
    }

    @POST
    @Path("survey")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response replaySurvey(Form form) {
        String key = form.required("survey");
        BacktestPlan plan = PlanForm.read(form);
        return form.submit(
                () -> to(backtests.startSurvey(caller.person(), surveys.byKey(key), plan)), () -> surveyPage(form));
    }

    @GET
    @Path("upload")
    public TemplateInstance chooseFiles() {
        return ResearchTemplates.upload(PlanForm.usual());
    }

    @POST
    @Path("upload")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(@RestHeader("HX-Request") boolean inPlace, @Nullable MultipartFormDataInput input) {
        Map<String, Collection<FormValue>> parts = input == null ? Map.of() : input.getValues();
        Form form = fields(parts);
        BacktestPlan plan = PlanForm.read(form);
        return form.submit(
                () -> to(backtests.start(caller.person(), file(parts, "series"), file(parts, "panel"), plan), inPlace),
                () -> ResearchTemplates.upload(form));
    }

    @GET
    @Path("survey-files")
    public TemplateInstance chooseSurveyFiles() {
        return ResearchTemplates.uploadSurvey(PlanForm.ofSurvey());
    }

    @POST
    @Path("survey-files")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response uploadSurvey(@RestHeader("HX-Request") boolean inPlace, @Nullable MultipartFormDataInput input) {
        Map<String, Collection<FormValue>> parts = input == null ? Map.of() : input.getValues();
        Form form = fields(parts);
        BacktestPlan plan = PlanForm.read(form);
        return form.submit(
                () -> to(
                        backtests.startSurvey(
                                caller.person(),
                                file(parts, "series"),
                                file(parts, "panel"),
                                chosen(parts, "items"),
                                plan),
                        inPlace),
                () -> ResearchTemplates.uploadSurvey(form));
    }

    @GET
    @Path("{id}")
    public TemplateInstance show(@RestPath long id) {
        return page(id, Form.blank());
    }

    /** The page asks for this while it waits, and is told to reload at the end. */
    @GET
    @Path("{id}/progress")
    public Response progress(@RestPath long id) {
        BacktestJob job = backtests.get(id);
        return job.isUnderWay()
                ? Pages.show(ResearchTemplates.progress(job))
                : Response.noContent().header("HX-Refresh", "true").build();
    }

    @POST
    @Path("{id}/answer")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response answer(@RestPath long id, Form form) {
        return form.submit(() -> to(backtests.answer(caller.person(), id, form.value("answer"))), () -> page(id, form));
    }

    @POST
    @Path("{id}/delete")
    public Response delete(@RestPath long id) {
        backtests.delete(caller.person(), id);
        return Pages.redirect(PATH, "Backtest deleted.");
    }

    @GET
    @Path("{id}/report")
    public Response report(@RestPath long id) {
        return Downloads.file("backtest-" + id + ".html", "text/html; charset=utf-8", backtests.report(id));
    }

    /** A survey has too many questions to list, so one of them is offered only where a link has chosen it. */
    private TemplateInstance questionPage(Form form) {
        Stream<Findings.Title> chosen = findings.title(form.text("question")).stream();
        Stream<Findings.Title> alone = findings.titles().stream().filter(title -> !title.isSurvey());
        return ResearchTemplates.replay(
                form, Stream.concat(chosen, alone).distinct().toList());
    }

    private TemplateInstance surveyPage(Form form) {
        return ResearchTemplates.replaySurvey(
                form,
                findings.titles().stream().filter(Findings.Title::isSurvey).toList());
    }

    private TemplateInstance page(long id, Form form) {
        BacktestJob job = backtests.get(id);
        return ResearchTemplates.backtest(
                new BacktestView(
                        job,
                        backtests.result(id),
                        backtests.surveyResult(id).map(SurveyFindings::new),
                        Backtests.mayChange(caller.person(), job),
                        backtests
                                .upgradeOf(id)
                                .filter(key -> caller.person().roles().contains(Role.OPERATOR))
                                .map(questions::byKey)
                                .filter(question -> question.terms().upgraded().isPresent())),
                form);
    }

    private static Response to(BacktestJob job) {
        return Pages.redirect(PATH + "/" + job.id());
    }

    /** A form with files is sent in place, so that an error leaves the chosen files in it. */
    private static Response to(BacktestJob job, boolean inPlace) {
        return inPlace
                ? Response.noContent()
                        .header("HX-Redirect", PATH + "/" + job.id())
                        .build()
                : to(job);
    }

    private static Form fields(Map<String, Collection<FormValue>> parts) {
        return Form.of(parts.entrySet().stream().collect(toMap(Map.Entry::getKey, part -> texts(part.getValue()))));
    }

    private static List<String> texts(Collection<FormValue> parts) {
        return parts.stream()
                .filter(part -> !part.isFileItem())
                .map(FormValue::getValue)
                .toList();
    }

    private static BacktestFile file(Map<String, Collection<FormValue>> parts, String field) {
        return chosen(parts, field).orElseThrow(() -> Refusal.invalid(field, "Choose a file."));
    }

    private static Optional<BacktestFile> chosen(Map<String, Collection<FormValue>> parts, String field) {
        return parts.getOrDefault(field, List.of()).stream()
                .filter(part -> part.isFileItem()
                        && part.getFileName() != null
                        && !part.getFileName().isBlank())
                .findFirst()
                .map(upload -> new BacktestFile(
                        UploadedFile.named(
                                upload.getFileName(), upload.getFileItem().getFile()),
                        Choices.NONE));
    }
}
