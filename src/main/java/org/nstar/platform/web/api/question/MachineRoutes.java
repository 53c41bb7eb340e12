package org.nstar.platform.web.api.question;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.OutsidePrediction;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.ValueJson;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.KnownData;

/** What a model outside nstar needs in order to take part in rounds. */
@Path("/api/v1/operator/machines/{machine}/rounds")
@RolesAllowed({"operator", TokenScope.MACHINE})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: outside machines")
public class MachineRoutes {
    private final Questions questions;
    private final Rounds rounds;
    private final OutsidePredictions predictions;
    private final KnownData known;
    private final Caller caller;

    MachineRoutes(Questions questions, Rounds rounds, OutsidePredictions predictions, KnownData known, Caller caller) {
        this.questions = questions;
        this.rounds = rounds;
        this.predictions = predictions;
        this.known = known;
        this.caller = caller;
    }

    public record AwaitingRoundJson(
            long id,
            String question,
            String origin,
            String targetPeriod,
            String target,
            int horizon,

            @Schema(description = "After this the round goes on without the machine.")
            Instant awaitedUntil) {}

    @Schema(description = "All that a machine may see for a round: the values as known when it opened, oldest first.")
    public record HistoryJson(String frequency, List<ValueJson> values, List<InputSeriesJson> inputs) {}

    public record InputSeriesJson(String series, List<ValueJson> values) {}

    @Schema(description = "Either `mean` and `variance`, or two or more `quantiles`, in the target's unit.")
    public record PredictionInput(
            Optional<Double> mean, Optional<Double> variance, Optional<List<QuantileJson>> quantiles) {}

    public record QuantileJson(
            @Schema(description = "Between 0 and 1.") double level, double value) {}

    public record PredictionJson(double mean, double variance) {}

    @GET
    @Operation(summary = "List the rounds that await this machine, oldest first")
    public Listing<AwaitingRoundJson> listAwaitingRounds(@RestPath String machine, @BeanParam Paging paging) {
        caller.requireSpeaksFor(machine);
        return Listing.of(predictions.awaiting(machine, paging.request()), this::json);
    }

    @GET
    @Path("{id}/history")
    @Operation(summary = "Read a round's series as it was known then")
    public HistoryJson getRoundHistory(@RestPath String machine, @RestPath long id) {
        caller.requireSpeaksFor(machine);
        Round round = rounds.get(id);
        Question question = question(round);
        if (!question.terms().modelling().outside().machines().contains(machine)) {
            throw Refusal.notFound("round for this machine");
        }
        ForecastInput forecastInput = known.forecastInput(question, round);
        return new HistoryJson(
                forecastInput.history().frequency().label(),
                ValueJson.of(forecastInput.history()),
                forecastInput.inputs().entrySet().stream()
                        .map(input -> new InputSeriesJson(input.getKey(), ValueJson.of(input.getValue())))
                        .toList());
    }

    @PUT
    @Path("{id}/prediction")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Post this machine's prediction for a pending round",
            description = "It replaces an earlier one.")
    public PredictionJson postPrediction(@RestPath String machine, @RestPath long id, PredictionInput input) {
        caller.requireSpeaksFor(machine);
        Prediction prediction =
                input.quantiles().isPresent() ? fromQuantiles(machine, input) : fromMoments(machine, input);
        predictions.post(id, machine, prediction);
        return new PredictionJson(prediction.mean(), prediction.variance());
    }

    private static Prediction fromMoments(String machine, PredictionInput input) {
        double mean = input.mean().orElseThrow(() -> Fields.missing("mean"));
        double variance = input.variance().orElseThrow(() -> Fields.missing("variance"));
        return Fields.reading("variance", () -> OutsidePrediction.of(machine, mean, variance));
    }

    private static Prediction fromQuantiles(String machine, PredictionInput input) {
        if (input.mean().isPresent() || input.variance().isPresent()) {
            throw Refusal.invalid("quantiles", "Give either a mean and a variance, or quantiles.");
        }
        Map<Double, Double> byLevel = new HashMap<>();
        for (QuantileJson quantile : input.quantiles().orElseThrow()) {
            if (byLevel.put(quantile.level(), quantile.value()) != null) {
                throw Refusal.invalid("quantiles", "The level " + quantile.level() + " comes twice.");
            }
        }
        return Fields.reading("quantiles", () -> OutsidePrediction.fromQuantiles(machine, byLevel));
    }

    private AwaitingRoundJson json(Round round) {
        Question question = question(round);
        return new AwaitingRoundJson(
                round.id(),
                question.key(),
                round.origin().toString(),
                round.targetPeriod().toString(),
                question.subject().target().label(),
                question.subject().horizon(),
                round.openedAt()
                        .plus(Duration.ofHours(
                                question.terms().modelling().outside().waitHours())));
    }

    private Question question(Round round) {
        return questions.get(round.questionId(), round.version());
    }
}
