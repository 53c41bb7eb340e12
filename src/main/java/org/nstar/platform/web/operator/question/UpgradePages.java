package org.nstar.platform.web.operator.question;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.research.BacktestPlan;
import org.nstar.platform.research.Backtests;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.QuestionSetup;

/** Moves a question to the newest methods, and shows beforehand what they would have done. */
@Path(QuestionPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class UpgradePages {
    private final Questions questions;
    private final QuestionSetup setup;
    private final Backtests backtests;
    private final Caller caller;

    UpgradePages(Questions questions, QuestionSetup setup, Backtests backtests, Caller caller) {
        this.questions = questions;
        this.setup = setup;
        this.backtests = backtests;
        this.caller = caller;
    }

    @POST
    @Path("{key}/upgrade/replay")
    public Response replay(String key) {
        Question question = questions.byKey(key);
        return question.terms()
                .upgraded()
                .map(upgraded -> BacktestPlan.ofUpgrade(question, upgraded, setup.responsesPerRound(question)))
                .map(plan -> Pages.redirect("/research/backtests/"
                        + backtests.start(caller.person(), question, plan).id()))
                .orElseGet(() -> Pages.redirect(QuestionPages.path(question), "It has the newest methods already."));
    }

    @POST
    @Path("{key}/upgrade")
    public Response upgrade(String key) {
        Question question = questions.byKey(key);
        setup.upgrade(caller.actor(), question.id());
        return Pages.redirect(QuestionPages.path(question), "Upgraded. Rounds that have opened keep their methods.");
    }
}
