package org.nstar.platform.web.api.task;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.RoundFormat;
import org.nstar.platform.fieldwork.task.Screening;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Briefings;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.ValueJson;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.KnownData;

/** A forecaster's tasks. An address names the round; whose place it is follows from the token. */
@Path("/api/v1/tasks")
@RolesAllowed("forecaster")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Forecaster")
public class TaskRoutes {
    private final Caller caller;
    private final Tasks tasks;
    private final Claims claims;
    private final Responses responses;
    private final Rounds rounds;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final KnownData known;
    private final Slips slips;
    private final Briefings briefings;
    private final Screening screening;

    TaskRoutes(
            Caller caller,
            Tasks tasks,
            Claims claims,
            Responses responses,
            Rounds rounds,
            Questions questions,
            SeriesCatalog catalog,
            KnownData known,
            Slips slips,
            Briefings briefings,
            Screening screening) {
        this.caller = caller;
        this.tasks = tasks;
        this.claims = claims;
        this.responses = responses;
        this.rounds = rounds;
        this.questions = questions;
        this.catalog = catalog;
        this.known = known;
        this.slips = slips;
        this.briefings = briefings;
        this.screening = screening;
    }

    @Schema(description = "A paid place in a round. Numbers are in the unit that people are asked in.")
    public record TaskJson(
            long round,
            String title,

            @Schema(
                    description =
                            "How many numbers it asks for. With more than one, use its form; the fields below describe the first.")
            int numbers,

            @Schema(description = "open, invited, claimed or answered.")
            String state,

            Instant closesAt,
            Optional<Instant> heldUntil,
            Amount fee,

            @Schema(description = "The most: it pays bonus × (1 − (miss / bonusScale)²), and never under zero.")
            Amount bonus,

            double bonusScale,

            @Schema(description = "A value outside `plausibleLow` to `plausibleHigh` must be confirmed.")
            double plausibleLow,

            double plausibleHigh,

            @Schema(description = "What it asks for: number, interval, quantiles or bins.")
            String kind,

            @Schema(description = "Of the quantiles that it asks for.")
            List<Double> levels,

            @Schema(description = "Between the bins that it asks for. The first and the last bin are open.")
            List<Double> binEdges,

            @Schema(
                    description =
                            "If so, the bonus is `bonus` × (1 − quantile loss / bonusScale), or for bins `bonus` × (1 − ranked probability score / edges).")
            boolean bonusForDistribution) {

        static TaskJson of(Task task, AskedRound asked) {
            Wave wave = task.wave();
            return new TaskJson(
                    wave.id(),
                    wave.title(),
                    task.rounds(),
                    Words.label(task.state()),
                    wave.closesAt(),
                    task.heldUntil(),
                    Amount.of(task.pay().fee()),
                    Amount.of(task.pay().bonus()),
                    asked.bonusRule().scale(),
                    asked.plausible().low(),
                    asked.plausible().high(),
                    asked.format().kind().label(),
                    asked.format().hasBins() ? List.of() : asked.format().points(),
                    asked.format().hasBins() ? asked.format().points() : List.of(),
                    asked.format().scoresDistribution());
        }
    }

    public record TaskDetailJson(
            TaskJson task,
            @Schema(description = "The question in words.") String ask,
            @Schema(description = "The unit of an answer.") String unit,
            String description,
            String origin,
            String targetPeriod,
            String settledBy,

            @Schema(description = "The series as known when the round opened.")
            List<ValueJson> history,

            Optional<BriefingJson> briefing) {}

    public record ResponseInput(
            @Schema(
                    description =
                            "In the unit that people are asked in: percent, not log change. Leave it out when you give `quantiles` or `probabilities`.")
            Optional<BigDecimal> value,

            @Schema(description = "With `high`, an 80% interval.")
            Optional<BigDecimal> low,

            Optional<BigDecimal> high,

            @Schema(description = "One for each of the task's `levels`.")
            Optional<List<BigDecimal>> quantiles,

            @Schema(description = "In percent, one for each of the task's bins from the lowest up. They add up to 100.")
            Optional<List<BigDecimal>> probabilities,

            Optional<String> reason,

            @Schema(description = "Says that an implausible value is meant.")
            Optional<Boolean> confirmed,

            @Schema(description = "The extra fields of the task's `briefing`, by name.")
            Optional<Map<String, Object>> fields) {

        TypedResponse typed(RoundFormat format) {
            String why = reason.orElse("");
            if (quantiles.isEmpty() && probabilities.isEmpty()) {
                return new TypedResponse(
                        value.orElseThrow(() -> Fields.missing("value")), low, high, why, confirmed.orElse(false));
            }
            String field = probabilities.isPresent() ? "probabilities" : "quantiles";
            if (Stream.of(value, low, high, quantiles, probabilities)
                            .filter(Optional::isPresent)
                            .count()
                    > 1) {
                throw Refusal.invalid(field, "Give only one of a value, quantiles and probabilities.");
            }
            if (probabilities.isPresent() != format.hasBins()) {
                throw Refusal.invalid(
                        field, "This task's kind is " + format.kind().label() + ", so it takes no " + field + ".");
            }
            return format.response(
                    field, probabilities.or(() -> quantiles).orElseThrow(), why, confirmed.orElse(false));
        }
    }

    public record ReceiptJson(
            long round,
            BigDecimal value,
            Instant answeredAt,
            Instant changedAt,

            @Schema(
                    description =
                            "Why the response looks like a slip, unless it was confirmed. It is stored all the same.")
            Optional<String> warning) {}

    @GET
    @Operation(summary = "List the tasks that you hold or could take")
    public Listing<TaskJson> listTasks(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(tasks.availableTo(me(), q, paging.request()), this::json);
    }

    @GET
    @Path("{round}")
    @Operation(summary = "Read a task, with what it asks and the series' history")
    public TaskDetailJson getTask(@RestPath long round) {
        Task task = tasks.availableIn(round, me()).orElseThrow(() -> Refusal.notFound("task"));
        Round asked = rounds.get(tasks.askedIn(task).get(0).roundId()).forPublic();
        Question question = questions.get(asked.questionId(), asked.version());
        long seriesId = question.subject().seriesId();
        Wording wording = Wording.of(question.subject(), catalog.get(seriesId));
        return new TaskDetailJson(
                json(task),
                wording.ask(asked.origin()),
                wording.unit(),
                question.terms().description(),
                asked.origin().toString(),
                asked.targetPeriod().toString(),
                wording.settledBy(asked.targetPeriod(), question.terms().settleAfter()),
                ValueJson.of(known.history(question, asked)),
                BriefingJson.of(briefings.open(task, me())));
    }

    @POST
    @Path("{round}/claim")
    @Idempotent
    @Operation(summary = "Accept an invitation, or take a free place")
    public TaskJson claimTask(@RestPath long round) {
        return json(claims.claim(round, me()));
    }

    @POST
    @Path("{round}/decline")
    @Idempotent
    @Operation(summary = "Give an invitation or a claim back")
    public void declineTask(@RestPath long round) {
        claims.decline(round, me());
    }

    @PUT
    @Path("{round}/response")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Answer, or change your answer", description = "It takes a free place if you hold none.")
    public ReceiptJson answerTask(@RestPath long round, ResponseInput input) {
        Optional<AskedRound> asked = tasks.asked(round);
        TypedResponse typed = input.typed(asked.map(AskedRound::format).orElse(RoundFormat.USUAL));
        Response stored = screening.withFields(
                round, me(), BriefingJson.values(input.fields()), () -> responses.submit(round, me(), typed));
        return new ReceiptJson(
                round,
                stored.typed(),
                stored.answeredAt(),
                stored.changedAt(),
                asked.flatMap(one -> slips.doubt(one, typed)));
    }

    private TaskJson json(Task task) {
        return TaskJson.of(task, tasks.askedIn(task).get(0));
    }

    private long me() {
        return caller.person().id();
    }
}
