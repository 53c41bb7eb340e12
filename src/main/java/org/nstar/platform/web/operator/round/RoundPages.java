package org.nstar.platform.web.operator.round;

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
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.platform.workflow.Publishing;

/** Shows an operator a round, and lets them review it, publish it, and rule on its outcome. */
@Path(RoundPages.PATH + "/{id}")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class RoundPages {
    static final String PATH = "/operator/rounds";

    private static final int SUGGESTED_DECIMALS = 6;

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance round(RoundView view, Form exclusion, Form ruling, Form voiding);

        static native TemplateInstance training(Round round);
    }

    private final RoundViews views;
    private final Rounds rounds;
    private final Publishing publishing;
    private final Outcomes outcomes;
    private final Caller caller;

    RoundPages(RoundViews views, Rounds rounds, Publishing publishing, Outcomes outcomes, Caller caller) {
        this.views = views;
        this.rounds = rounds;
        this.publishing = publishing;
        this.outcomes = outcomes;
        this.caller = caller;
    }

    static String path(long roundId) {
        return PATH + "/" + roundId;
    }

    @GET
    public TemplateInstance show(long id) {
        RoundView view = views.of(id);
        return Templates.round(view, Form.blank(), suggested(view), Form.blank());
    }

    /** Polled while the round is pending. Afterwards it has the browser load the whole page again. */
    @GET
    @Path("training")
    public Response training(long id) {
        Round round = rounds.get(id);
        return round.state() == Round.State.PENDING
                ? Pages.show(Templates.training(round))
                : Response.noContent().header("HX-Refresh", "true").build();
    }

    @POST
    @Path("publish")
    public Response publish(long id) {
        publishing.publishNow(caller.actor(), id);
        return Pages.redirect(path(id), "The forecast is published.");
    }

    @POST
    @Path("exclude")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response exclude(long id, Form form) {
        RoundView view = views.of(id);
        if (!form.text("response").matches("\\d{1,18}")) {
            form.reject("response", "Choose the response to exclude.");
        }
        return form.submit(
                () -> {
                    publishing.exclude(caller.actor(), id, Long.parseLong(form.text("response")), form.text("reason"));
                    return Pages.redirect(path(id), "The response is excluded. Its fee stays owed.");
                },
                () -> Templates.round(view, form, suggested(view), Form.blank()));
    }

    @POST
    @Path("responses/{responseId}/include")
    public Response include(long id, long responseId) {
        publishing.include(caller.actor(), id, responseId);
        return Pages.redirect(path(id), "The response counts again.");
    }

    @POST
    @Path("outcome")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response rule(long id, Form form) {
        RoundView view = views.of(id);
        double typed = view.wording().target().fromAsked(form.number("outcome"));
        // The suggestion is shown rounded; left as it stands, it means the exact value.
        boolean unchanged = form.text("outcome").equals(suggested(view).text("outcome"));
        double outcome = unchanged ? view.round().status().suggestedOutcome().orElse(typed) : typed;
        String reason = form.required("reason");
        return form.submit(
                () -> {
                    outcomes.enter(caller.actor(), id, outcome, reason);
                    return Pages.redirect(path(id), "The outcome is stored. Scores and bonuses follow it.");
                },
                () -> Templates.round(view, Form.blank(), form, Form.blank()));
    }

    @POST
    @Path("void")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response voidRound(long id, Form form) {
        RoundView view = views.of(id);
        return form.submit(
                () -> {
                    outcomes.voidRound(caller.actor(), id, form.text("reason"));
                    return Pages.redirect(path(id), "The round is voided. What was earned stays owed.");
                },
                () -> Templates.round(view, Form.blank(), suggested(view), form));
    }

    private static Form suggested(RoundView view) {
        Form form = Form.blank();
        view.round()
                .status()
                .suggestedOutcome()
                .ifPresent(value -> form.with(
                        "outcome",
                        BigDecimal.valueOf(view.asked(value)).setScale(SUGGESTED_DECIMALS, RoundingMode.HALF_EVEN)));
        return form;
    }
}
