package org.nstar.platform.web.operator.question;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.task.BonusRules;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.QuestionSetup;

/** Lets an operator browse questions, and pause, resume and archive them. */
@Path(QuestionPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class QuestionPages {
    static final String PATH = "/operator/questions";

    private static final int ROUNDS_SHOWN = 8;

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance questions(Page<Listed> all, boolean searched);

        static native TemplateInstance question(QuestionView view, Page<RoundLine> rounds);
    }

    public record Listed(
            BudgetStandings.Standing standing, @Nullable Round latest) {}

    private final Questions questions;
    private final BudgetStandings standings;
    private final QuestionViews views;
    private final Rounds rounds;
    private final Caller caller;
    private final QuestionSetup setup;
    private final BonusRules bonusRules;

    QuestionPages(
            Questions questions,
            BudgetStandings standings,
            QuestionViews views,
            Rounds rounds,
            Caller caller,
            QuestionSetup setup,
            BonusRules bonusRules) {
        this.questions = questions;
        this.standings = standings;
        this.views = views;
        this.rounds = rounds;
        this.caller = caller;
        this.setup = setup;
        this.bonusRules = bonusRules;
    }

    static String path(Question question) {
        return PATH + "/" + question.key();
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return Templates.questions(
                standings.search(q, Page.Request.after(cursor)).map(this::listed), !q.isBlank());
    }

    @GET
    @Path("{key}")
    public TemplateInstance show(String key, @RestQuery @Nullable String cursor) {
        Question question = questions.byKey(key);
        Page.Request page = new Page.Request(Page.Request.after(cursor).cursor(), ROUNDS_SHOWN);
        return Templates.question(
                views.of(question),
                rounds.of(question.id(), page)
                        .map(round -> new RoundLine(round, question.subject().target())));
    }

    @POST
    @Path("{key}/pause")
    public Response pause(String key) {
        return move(key, Question.State.PAUSED, "Paused. No new round opens; those under way go on.");
    }

    @POST
    @Path("{key}/resume")
    public Response resume(String key) {
        return move(key, Question.State.ACTIVE, "The question opens rounds again.");
    }

    @POST
    @Path("{key}/archive")
    public Response archive(String key) {
        return move(
                key,
                Question.State.ARCHIVED,
                "Archived. Its forecasts stay, and rounds that the machine has forecast go on.");
    }

    @POST
    @Path("{key}/bonus-rule")
    public Response upgradeBonusRule(String key) {
        Question question = questions.byKey(key);
        bonusRules.upgrade(caller.actor(), question.survey().id(), "question:" + key);
        return Pages.redirect(path(question), "Later rounds use the new rule. Tasks that are open keep theirs.");
    }

    private Response move(String key, Question.State state, String message) {
        Question question = questions.byKey(key);
        setup.setState(caller.actor(), question, state);
        return Pages.redirect(path(question), message);
    }

    private Listed listed(BudgetStandings.Standing standing) {
        List<Round> latest =
                rounds.of(standing.question().id(), Page.Request.first(1)).items();
        return new Listed(standing, latest.isEmpty() ? null : latest.get(0));
    }
}
