package org.nstar.platform.web.forecaster;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Screening;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.round.Briefing;
import org.nstar.platform.forecasting.round.Briefings;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Finding, taking and answering tasks. A task's address names its wave; whose place it is follows from the caller. */
@Path("/tasks")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class TaskPages {
    private final Caller caller;
    private final Tasks tasks;
    private final Claims claims;
    private final Responses responses;
    private final TaskPrompts prompts;
    private final PublishedRounds rounds;
    private final Memberships memberships;
    private final Slips slips;
    private final GridForms grids;
    private final Briefings briefings;
    private final Screening screening;

    TaskPages(
            Caller caller,
            Tasks tasks,
            Claims claims,
            Responses responses,
            TaskPrompts prompts,
            PublishedRounds rounds,
            Memberships memberships,
            Slips slips,
            GridForms grids,
            Briefings briefings,
            Screening screening) {
        this.caller = caller;
        this.tasks = tasks;
        this.claims = claims;
        this.responses = responses;
        this.prompts = prompts;
        this.rounds = rounds;
        this.memberships = memberships;
        this.slips = slips;
        this.grids = grids;
        this.briefings = briefings;
        this.screening = screening;
    }

    public record Listed(Task task, Period targetPeriod) {}

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Page<Task> page = tasks.availableTo(me(), q, Page.Request.after(cursor));
        Map<Long, Period> periods = rounds.targetPeriods(
                page.items().stream().mapToLong(task -> task.wave().id()).toArray());
        return ForecasterTemplates.tasks(
                page.map(task -> new Listed(
                        task, Objects.requireNonNull(periods.get(task.wave().id())))),
                q,
                memberships.of(me()).stream().anyMatch(membership -> membership.state() == Memberships.State.APPROVED));
    }

    @GET
    @Path("/{round}")
    public Response show(@RestPath long round) {
        Optional<Task> task = tasks.availableIn(round, me());
        if (task.filter(grids::isGrid).isPresent()) {
            return Pages.redirect("/tasks/" + round + "/form");
        }
        if (task.isPresent()) {
            AskedRound asked = tasks.askedIn(task.get()).get(0);
            Form form = responses
                    .own(asked.roundId(), me())
                    .map(response -> fields(asked, "").fill(ResponseForm.of(response, asked.target()), response))
                    .orElseGet(Form::blank);
            Briefing briefing = briefings.open(task.get(), me());
            return Pages.show(page(task.get(), briefing, ExtraInputs.fill(form, briefing)));
        }
        return responses.own(round, me()).isPresent()
                ? Pages.redirect("/results/" + round)
                : Pages.show(Response.Status.NOT_FOUND.getStatusCode(), gone(Form.blank()));
    }

    @POST
    @Path("/{round}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response respond(@RestPath long round, Form form) {
        Optional<AskedRound> asked = tasks.asked(round);
        TypedResponse typed =
                asked.map(one -> ResponseForm.read(form, fields(one, ""))).orElseGet(() -> ResponseForm.read(form));
        ResponseForm.question(
                form,
                asked.flatMap(one -> slips.doubt(one, typed))
                        .filter(doubt -> tasks.availableIn(round, me()).isPresent()));
        Map<String, String> extras = tasks.availableIn(round, me())
                .map(task -> ExtraInputs.read(form, briefings.fields(task, me())))
                .orElse(Map.of());
        return form.submit(
                () -> store(round, typed, extras),
                () -> tasks.availableIn(round, me())
                        .map(task -> page(task, briefings.open(task, me()), form))
                        .orElseGet(() -> gone(form)));
    }

    @POST
    @Path("/{round}/claim")
    public Response claim(@RestPath long round) {
        Form outcome = Form.blank();
        return outcome.submit(
                () -> {
                    claims.claim(round, me());
                    return Pages.redirect("/tasks/" + round);
                },
                () -> gone(outcome));
    }

    @POST
    @Path("/{round}/decline")
    public Response decline(@RestPath long round) {
        claims.decline(round, me());
        return Pages.redirect("/tasks", Messages.say("placeGivenUp"));
    }

    private TemplateInstance page(Task task, Briefing briefing, Form form) {
        AskedRound asked = tasks.askedIn(task).get(0);
        TaskPrompt prompt = prompts.ofRound(asked.roundId());
        return ForecasterTemplates.task(
                task, asked, prompt, fields(asked, prompt.wording().unit()), briefing, form);
    }

    private static TemplateInstance gone(Form form) {
        String typed = form.text("value").isEmpty()
                ? String.join(" · ", DistributionFields.typedIn(form, ""))
                : form.text("value");
        return ForecasterTemplates.taskGone(form, typed, List.of(), toTasks());
    }

    static Refusal.NextStep toTasks() {
        return new Refusal.NextStep(Messages.say("seeYourTasks"), "/tasks");
    }

    private static DistributionFields fields(AskedRound asked, String unit) {
        return new DistributionFields("", asked, unit);
    }

    private Response store(long round, TypedResponse typed, Map<String, String> extras) {
        boolean isChange = responses.own(round, me()).isPresent();
        BigDecimal stored = screening
                .withFields(round, me(), extras, () -> responses.submit(round, me(), typed))
                .typed();
        if (tasks.heldBy(round, me()).filter(Task::byProvider).isPresent()) {
            return Pages.redirect("/prolific/done/" + round);
        }
        TaskPrompt prompt = prompts.ofRound(round);
        List<String> news = new ArrayList<>(List.of(Messages.say(
                "answerStored",
                NumberFormats.unit(NumberFormats.exact(stored), prompt.wording().unit()))));
        if (!prompt.wording().isLevel()) {
            double level = prompt.wording().impliedLevel(prompt.originValue(), stored.doubleValue());
            news.add(Messages.say(
                    "answerImplies",
                    NumberFormats.withUnit(
                            level, Messages.reworded(prompt.wording().seriesUnit())),
                    prompt.targetPeriod()));
        }
        Task task = tasks.heldBy(round, me()).orElseThrow();
        if (!isChange && task.isPaid()) {
            news.add(Messages.say("answerEarned", task.pay().fee()));
        }
        return Pages.redirect("/tasks", String.join(Messages.say("gapBetweenSentences"), news));
    }

    private long me() {
        return caller.person().id();
    }
}
