package org.nstar.platform.web.api.round;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Mending;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.platform.workflow.Publishing;

/** Rounds with their secrets, and an operator's rulings on them. */
@Path("/api/v1/operator/rounds")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: rounds")
public class RoundRoutes {
    private final Caller caller;
    private final Questions questions;
    private final Rounds rounds;
    private final RoundJsonMapper views;
    private final Publishing publishing;
    private final Outcomes outcomes;
    private final Mending mending;

    RoundRoutes(
            Caller caller,
            Questions questions,
            Rounds rounds,
            RoundJsonMapper views,
            Publishing publishing,
            Outcomes outcomes,
            Mending mending) {
        this.caller = caller;
        this.questions = questions;
        this.rounds = rounds;
        this.views = views;
        this.publishing = publishing;
        this.outcomes = outcomes;
        this.mending = mending;
    }

    public record OutcomeInput(
            @Schema(description = "In the target's unit.") double outcome, String reason) {}

    public record ReasonInput(String reason) {}

    public record OutcomeJson(
            int version,

            @Schema(description = "Absent where the round was voided or its outcome taken back.")
            Optional<Double> outcome,

            @Schema(description = "The operator who gave it; absent where a release did.")
            Optional<Long> person,

            String reason,
            Instant recordedAt) {}

    @GET
    @Operation(summary = "List a question's rounds, newest first")
    public Listing<OperatorRoundJson> listRounds(
            @RestQuery("question") @Parameter(required = true, description = "The question's key.") @Nullable
                    String key,
            @BeanParam Paging paging) {
        if (key == null) {
            throw Fields.missing("question");
        }
        Question question = questions.byKey(key);
        return Listing.of(
                rounds.of(question.id(), paging.request()), round -> OperatorRoundJson.of(question, round, views));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Read a round")
    public OperatorRoundJson getRound(@RestPath long id) {
        Round round = rounds.get(id);
        return OperatorRoundJson.of(questions.get(round.questionId()), round, views);
    }

    @POST
    @Path("{id}/publish")
    @Idempotent
    @Operation(summary = "Close and publish a round ahead of time")
    public OperatorRoundJson publishRound(@RestPath long id) {
        publishing.publishNow(caller.actor(), id);
        return getRound(id);
    }

    @GET
    @Path("{id}/outcomes")
    @Operation(summary = "List the versions of a round's outcome, oldest first")
    public Listing<OutcomeJson> listOutcomes(@RestPath long id) {
        return Listing.whole(
                rounds.outcomes(rounds.get(id).id()),
                one -> new OutcomeJson(
                        one.version(), Fields.number(one.value()), one.accountId(), one.reason(), one.at()));
    }

    @POST
    @Path("{id}/outcomes")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Give or correct a round's outcome")
    public OperatorRoundJson enterOutcome(@RestPath long id, OutcomeInput input) {
        outcomes.enter(caller.actor(), id, input.outcome(), input.reason());
        return getRound(id);
    }

    @POST
    @Path("{id}/void")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "End a round without an outcome", description = "What was earned stays owed.")
    public OperatorRoundJson voidRound(@RestPath long id, ReasonInput input) {
        outcomes.voidRound(caller.actor(), id, input.reason());
        return getRound(id);
    }

    @POST
    @Path("{id}/wait")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Take back an outcome or a voiding, so that the release settles the round")
    public OperatorRoundJson takeBackOutcome(@RestPath long id, ReasonInput input) {
        outcomes.takeBack(caller.actor(), id, input.reason());
        return getRound(id);
    }

    @POST
    @Path("{id}/withdraw")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Withdraw a round, with the others of its series in its wave, and run it again",
            description = "Answers with the new round, or with the withdrawn one if its series has moved on.")
    public OperatorRoundJson withdrawRound(@RestPath long id, ReasonInput input) {
        return getRound(mending.withdraw(caller.actor(), id, input.reason())
                .map(Round::id)
                .orElse(id));
    }
}
