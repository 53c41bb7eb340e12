package org.nstar.platform.web.operator.round;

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
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Mending;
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
        /** The one form that is open is named by {@code action}, the end of its address. */
        static native TemplateInstance round(RoundView view, String action, Form form, Form blank);

        static native TemplateInstance training(Round round);
    }

    private final RoundViews views;
    private final Rounds rounds;
    private final Publishing publishing;
    private final Outcomes outcomes;
    private final Caller caller;
    private final Mending mending;

    RoundPages(
            RoundViews views, Rounds rounds, Publishing publishing, Outcomes outcomes, Caller caller, Mending mending) {
        this.views = views;
        this.rounds = rounds;
        this.publishing = publishing;
        this.outcomes = outcomes;
        this.caller = caller;
        this.mending = mending;
    }

    static String path(long roundId) {
        return PATH + "/" + roundId;
    }

    /** {@code mend} opens the form that settles the round again, or the one that withdraws it. */
    @GET
    public TemplateInstance show(long id, @RestQuery @DefaultValue("") String mend) {
        RoundView view = views.of(id);
        boolean rules = view.round().status().rulingNeeded().isPresent() || mend.equals("outcome");
        if (!rules) {
            return page(view, mend.equals("forecast") ? "withdraw" : "", Form.blank());
        }
        return page(view, "outcome", Form.blank().with("outcome", written(view, suggested(view.round()))));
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
                    return Pages.redirect(path(id), "The response is excluded." + view.feeNote());
                },
                () -> page(view, "exclude", form));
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
        OptionalDouble suggested = suggested(view.round());
        boolean unchanged = suggested.isPresent() && form.text("outcome").equals(written(view, suggested));
        double outcome = unchanged ? suggested.getAsDouble() : typed;
        String reason = form.required("reason");
        if (!unchanged && Double.isFinite(outcome) && view.isPublished()) {
            outcomes.doubt(view.round(), outcome).ifPresent(doubt -> form.question("outcome", doubt));
        }
        return form.submit(
                () -> {
                    outcomes.enter(caller.actor(), id, outcome, reason);
                    return Pages.redirect(path(id), "The outcome is stored. Scores and any bonuses follow it.");
                },
                () -> page(view, "outcome", form));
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
                () -> page(view, "void", form));
    }

    @POST
    @Path("wait")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response takeBack(long id, Form form) {
        RoundView view = views.of(id);
        return form.submit(
                () -> {
                    outcomes.takeBack(caller.actor(), id, form.text("reason"));
                    return Pages.redirect(path(id), "The round waits for its release again.");
                },
                () -> page(view, "wait", form));
    }

    @POST
    @Path("withdraw")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response withdraw(long id, Form form) {
        RoundView view = views.of(id);
        return form.submit(
                () -> mending.withdraw(caller.actor(), id, form.text("reason"))
                        .map(again ->
                                Pages.redirect(path(again.id()), "The round is withdrawn, and this one replaces it."))
                        .orElseGet(
                                () -> Pages.redirect(
                                        path(id),
                                        "The round is withdrawn. None replaces it, since its question is not active or its series has moved on.")),
                () -> page(view, "withdraw", form));
    }

    private OptionalDouble suggested(Round round) {
        return round.outcome().isPresent()
                ? mending.outcomeNow(round)
                : round.status().suggestedOutcome();
    }

    private static String written(RoundView view, OptionalDouble value) {
        return value.isEmpty()
                ? ""
                : Form.blank()
                        .written(BigDecimal.valueOf(view.asked(value.getAsDouble()))
                                .setScale(SUGGESTED_DECIMALS, RoundingMode.HALF_EVEN));
    }

    private static TemplateInstance page(RoundView view, String action, Form form) {
        return Templates.round(view, action, form, Form.blank());
    }
}
