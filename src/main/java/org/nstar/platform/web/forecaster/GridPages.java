package org.nstar.platform.web.forecaster;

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
import java.util.Map;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.format.Messages;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Screening;
import org.nstar.platform.fieldwork.task.TaskDrafts;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.round.Briefing;
import org.nstar.platform.forecasting.round.Briefings;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** The form of a survey's task. */
@Path("/tasks/{wave}/form")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class GridPages {
    @CheckedTemplate(basePath = "forecaster", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance surveyTask(GridForm grid, Briefing briefing, Form form, boolean isDraft);
    }

    private final Caller caller;
    private final Tasks tasks;
    private final GridForms grids;
    private final Responses responses;
    private final TaskDrafts drafts;
    private final Briefings briefings;
    private final Screening screening;

    GridPages(
            Caller caller,
            Tasks tasks,
            GridForms grids,
            Responses responses,
            TaskDrafts drafts,
            Briefings briefings,
            Screening screening) {
        this.caller = caller;
        this.tasks = tasks;
        this.grids = grids;
        this.responses = responses;
        this.drafts = drafts;
        this.briefings = briefings;
        this.screening = screening;
    }

    @GET
    public Response show(@RestPath long wave) {
        return grid(wave)
                .map(grid -> {
                    Optional<Form> draft = drafts.find(wave, me()).map(Form::decoded);
                    Briefing briefing = briefings.open(grid.task(), me());
                    return Pages.show(Templates.surveyTask(
                            grid,
                            briefing,
                            draft.orElseGet(() -> ExtraInputs.fill(grid.asSent(), briefing)),
                            draft.isPresent()));
                })
                .orElseGet(() -> Pages.redirect("/tasks/" + wave));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response send(@RestPath long wave, Form form) {
        return grid(wave).map(grid -> send(wave, grid, form)).orElseGet(() -> tooLate(wave, form));
    }

    private Response send(long wave, GridForm grid, Form form) {
        Map<Long, TypedResponse> typed = grid.read(form);
        Map<String, String> extras = ExtraInputs.read(form, briefings.fields(grid.task(), me()));
        return form.submit(
                () -> {
                    screening.withFields(wave, me(), extras, () -> responses.submit(wave, me(), typed));
                    drafts.discard(wave, me());
                    return grid.task().byProvider()
                            ? Pages.redirect("/prolific/done/" + wave)
                            : Pages.redirect(
                                    "/tasks",
                                    Messages.say(
                                            "answersStored",
                                            typed.size(),
                                            grid.task().rounds()));
                },
                () -> Templates.surveyTask(grid, briefings.open(grid.task(), me()), form, false));
    }

    /** Called as one types. Without scripts it is the form's second button. */
    @POST
    @Path("draft")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response keep(@RestPath long wave, @RestHeader("HX-Request") boolean asTyped, Form form) {
        if (tasks.availableIn(wave, me()).isEmpty()) {
            return tooLate(wave, form);
        }
        drafts.save(wave, me(), form.encoded(name -> !name.equals("csrf-token")));
        return asTyped ? Response.noContent().build() : Pages.redirect("/tasks/" + wave + "/form");
    }

    private Optional<GridForm> grid(long wave) {
        return tasks.availableIn(wave, me()).filter(grids::isGrid).map(task -> grids.of(task, me()));
    }

    private Response tooLate(long wave, Form form) {
        return grids.tooLate(wave, me(), form, TaskPages.toTasks());
    }

    private long me() {
        return caller.person().id();
    }
}
