package org.nstar.platform.web.operator.question;

import io.quarkus.qute.CheckedTemplate;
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
import java.util.List;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Series;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Previews;
import org.nstar.platform.workflow.QuestionSetup;

/** Lets an operator set up, copy and edit a question, with a preview of what its budget buys. */
@Path(QuestionPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SetupPages {
    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance chooseSeries(Page<SeriesInfo> all, boolean searched);

        static native TemplateInstance setup(SetupView view, Form form, BudgetPreviewView preview);

        static native TemplateInstance previewUpdate(SetupView view, BudgetPreviewView preview);
    }

    private static final int MOST_BUDGETS_OFFERED = 200;

    private final Questions questions;
    private final Surveys surveys;
    private final Proposals proposals;
    private final Suggestions suggestions;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Memberships memberships;
    private final Budgets budgets;
    private final ProductClock clock;
    private final Caller caller;
    private final QuestionSetup setup;

    SetupPages(
            Questions questions,
            Surveys surveys,
            Proposals proposals,
            Suggestions suggestions,
            SeriesCatalog catalog,
            Observations observations,
            Memberships memberships,
            Budgets budgets,
            ProductClock clock,
            Caller caller,
            QuestionSetup setup) {
        this.questions = questions;
        this.surveys = surveys;
        this.proposals = proposals;
        this.suggestions = suggestions;
        this.catalog = catalog;
        this.observations = observations;
        this.memberships = memberships;
        this.budgets = budgets;
        this.clock = clock;
        this.caller = caller;
        this.setup = setup;
    }

    @GET
    @Path("new")
    public TemplateInstance start(
            @RestQuery @DefaultValue("") String series,
            @RestQuery @DefaultValue("") String q,
            @RestQuery @Nullable String cursor) {
        if (series.isEmpty()) {
            return Templates.chooseSeries(catalog.search(q, Page.Request.after(cursor)), !q.isBlank());
        }
        SeriesInfo chosen = catalog.byKey(series);
        return page(view(suggestions.about(chosen, caller.zone()), chosen, null), BudgetPreviewView.NOT_ASKED);
    }

    @GET
    @Path("{key}/copy")
    public TemplateInstance copy(String key) {
        Question original = questions.byKey(key);
        return page(
                view(suggestions.copyOf(original, budget(original)), series(original), null),
                BudgetPreviewView.NOT_ASKED);
    }

    @GET
    @Path("{key}/edit")
    public TemplateInstance edit(String key) {
        Question question = questions.byKey(key);
        return page(
                view(QuestionForm.of(question, budget(question)).asStored(), series(question), question),
                BudgetPreviewView.NOT_ASKED);
    }

    @POST
    @Path("new")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response create(
            @RestQuery @DefaultValue("") String series, @RestHeader("HX-Request") boolean partly, Form form) {
        SeriesInfo chosen = catalog.byKey(series);
        return submit(view(form, chosen, null), Proposal.toCreate(form, chosen), partly, "Question created.");
    }

    @POST
    @Path("{key}/edit")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(String key, @RestHeader("HX-Request") boolean partly, Form form) {
        Question question = questions.byKey(key);
        return submit(
                view(form, series(question), question),
                Proposal.toEdit(form, question),
                partly,
                "Question saved. Rounds that have opened keep their terms.");
    }

    /** A request for part of the page only ever previews. */
    private Response submit(SetupView view, Proposal proposal, boolean partly, String saved) {
        Form form = view.form();
        if (partly) {
            return form.submit(
                    () -> Pages.show(Templates.previewUpdate(view, preview(view, proposal))),
                    () -> Templates.previewUpdate(view, BudgetPreviewView.blocked(form.errors())));
        }
        Supplier<TemplateInstance> again = () -> page(view, BudgetPreviewView.NOT_ASKED);
        if (form.checked("preview")) {
            return form.submit(() -> Pages.show(page(view, preview(view, proposal))), again);
        }
        return form.save(
                () -> stored(proposal.questionId(), form),
                () -> {
                    Question question = proposals.save(caller.actor(), proposal);
                    if (form.checked("paused")) {
                        setup.setState(caller.actor(), question, Question.State.PAUSED);
                        return Pages.redirect(
                                QuestionPages.path(question) + "/panel",
                                "Question created. Resume it once the panel is in.");
                    }
                    return Pages.redirect(QuestionPages.path(question), saved);
                },
                again);
    }

    /** Under the lock that the save will take, since the form spans the survey, its terms and its budget. */
    private Form stored(long questionId, Form sent) {
        Question question = setup.lock(questionId);
        return QuestionForm.of(question, budget(question)).with(QuestionForm.ID, sent.text(QuestionForm.ID));
    }

    private BudgetPreviewView preview(SetupView view, Proposal proposal) {
        Previews.Status status = proposals.preview(caller.actor(), view.form().text(QuestionForm.ID), proposal);
        return BudgetPreviewView.of(status, proposal, view.series());
    }

    private SetupView view(Form form, SeriesInfo series, @Nullable Question question) {
        return new SetupView(
                form,
                series,
                question,
                observations.asOf(series.id(), clock.now()).map(Series::last).orElse(null),
                clock.now(),
                memberships.headcounts(),
                catalog.outsideSurveys().stream()
                        .filter(other -> other.id() != series.id())
                        .toList(),
                question == null ? List.of() : surveys.sharingFundWith(question.survey()),
                surveys.withFundToShare(MOST_BUDGETS_OFFERED).stream()
                        .filter(other -> question == null
                                || (other.fund().currency().equals(question.currency())
                                        && !other.fund().equals(question.fund())))
                        .toList());
    }

    private SeriesInfo series(Question question) {
        return catalog.get(question.subject().seriesId());
    }

    private Budget budget(Question question) {
        return budgets.balance(question.fund(), clock.now()).budget();
    }

    private static TemplateInstance page(SetupView view, BudgetPreviewView preview) {
        return Templates.setup(view, view.form(), preview);
    }
}
