package org.nstar.platform.web.api.task;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Approaches;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.RoundFormat;
import org.nstar.platform.fieldwork.task.Screening;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.report.FormItems;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.ValueJson;
import org.nstar.platform.web.security.Caller;

/** The tasks of surveys, which ask for many numbers. */
@Path("/api/v1/tasks/{round}/form")
@RolesAllowed("forecaster")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Forecaster")
public class FormRoutes {
    private final Caller caller;
    private final Tasks tasks;
    private final Surveys surveys;
    private final FormItems items;
    private final Responses responses;
    private final Slips slips;
    private final Screening screening;
    private final Approaches approaches;

    FormRoutes(
            Caller caller,
            Tasks tasks,
            Surveys surveys,
            FormItems items,
            Responses responses,
            Slips slips,
            Screening screening,
            Approaches approaches) {
        this.caller = caller;
        this.tasks = tasks;
        this.surveys = surveys;
        this.items = items;
        this.responses = responses;
        this.slips = slips;
        this.screening = screening;
        this.approaches = approaches;
    }

    public record FormSeriesJson(
            String label,

            @Schema(description = "As known when the wave opened.")
            List<ValueJson> history,

            List<FormNumberJson> numbers) {}

    public record FormNumberJson(
            @Schema(description = "Names it in the reply.") long round,
            @Schema(description = "The question in words.") String ask,
            String unit,
            String targetPeriod,
            double plausibleLow,
            double plausibleHigh,

            @Schema(description = "The levels of its quantiles, or the edges of its bins.")
            List<Double> points) {}

    public record FormResponseInput(long round, TaskRoutes.ResponseInput response) {}

    public record FormInput(
            @Schema(
                    description =
                            "A number that is left out has no response. Where each series is paid for, all are needed.")
            List<FormResponseInput> responses,

            @Schema(description = "The extra fields of the task's `briefing`, by name.")
            Optional<Map<String, Object>> fields) {}

    @GET
    @Operation(summary = "List the series and numbers of a survey's task")
    public Listing<FormSeriesJson> getTaskForm(@RestPath long round) {
        Task task = task(round);
        if (surveys.get(task.wave().surveyId()).isSingle()) {
            throw Refusal.conflict("This task asks for one number, and the task itself describes it.");
        }
        approaches.opened(task, me());
        return Listing.whole(
                items.of(task, me()),
                item -> new FormSeriesJson(
                        item.item().label(),
                        ValueJson.of(item.history()),
                        item.entries().stream()
                                .map(entry -> new FormNumberJson(
                                        entry.asked().roundId(),
                                        entry.wording().ask(item.history().last()),
                                        entry.wording().unit(),
                                        entry.period().toString(),
                                        entry.asked().plausible().low(),
                                        entry.asked().plausible().high(),
                                        entry.asked().format().points()))
                                .toList()));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Send all the answers of a task, or replace them",
            description = "It takes a free place if you hold none.")
    public Listing<TaskRoutes.ReceiptJson> sendTaskForm(@RestPath long round, FormInput input) {
        Map<Long, AskedRound> asked =
                tasks.askedIn(task(round)).stream().collect(Collectors.toMap(AskedRound::roundId, one -> one));
        Map<Long, TypedResponse> form = new HashMap<>();
        for (FormResponseInput given : input.responses()) {
            if (given.response().fields().isPresent()) {
                throw Refusal.invalid("responses", "Give `fields` once, beside `responses`.");
            }
            if (form.put(
                            given.round(),
                            given.response()
                                    .typed(Optional.ofNullable(asked.get(given.round()))
                                            .map(AskedRound::format)
                                            .orElse(RoundFormat.USUAL)))
                    != null) {
                throw Refusal.invalid("responses", "The round " + given.round() + " comes twice.");
            }
        }
        return Listing.whole(
                screening.withFields(
                        round, me(), BriefingJson.values(input.fields()), () -> responses.submit(round, me(), form)),
                stored -> new TaskRoutes.ReceiptJson(
                        stored.roundId(),
                        stored.typed(),
                        stored.answeredAt(),
                        stored.changedAt(),
                        slips.doubt(
                                Objects.requireNonNull(asked.get(stored.roundId())),
                                Objects.requireNonNull(form.get(stored.roundId())))));
    }

    private Task task(long waveId) {
        return tasks.availableIn(waveId, me()).orElseThrow(() -> Refusal.notFound("task"));
    }

    private long me() {
        return caller.person().id();
    }
}
