package org.nstar.platform.web.operator.survey;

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
import org.nstar.platform.account.Accounts;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.forecaster.GridForm;
import org.nstar.platform.web.forecaster.GridForms;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Lets an operator type in a reply that came another way, on the form that its sender was given. */
@Path(SurveyPages.PATH + "/{key}/waves/{id}/replies/{account}")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class KeyInPages {
    private final Surveys surveys;
    private final Tasks tasks;
    private final GridForms grids;
    private final Responses responses;
    private final Accounts accounts;
    private final Caller caller;

    KeyInPages(Surveys surveys, Tasks tasks, GridForms grids, Responses responses, Accounts accounts, Caller caller) {
        this.surveys = surveys;
        this.tasks = tasks;
        this.grids = grids;
        this.responses = responses;
        this.accounts = accounts;
        this.caller = caller;
    }

    @GET
    public TemplateInstance show(String key, long id, long account) {
        GridForm grid = grid(key, id, account);
        return page(grid, account, grid.asSent());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response keyIn(String key, long id, long account, Form form) {
        if (tasks.heldBy(id, account).isEmpty()) {
            return grids.tooLate(
                    id, account, form, new Refusal.NextStep("See the wave", WavePages.path(surveys.byKey(key), id)));
        }
        GridForm grid = grid(key, id, account);
        Map<Long, TypedResponse> typed = grid.read(form);
        return form.submit(
                () -> {
                    responses.keyIn(caller.actor(), id, account, typed);
                    return Pages.redirect(
                            WavePages.path(grid.survey(), id), "The reply is stored, and marked as keyed in.");
                },
                () -> page(grid, account, form));
    }

    private GridForm grid(String key, long waveId, long account) {
        Survey survey = surveys.byKey(key);
        return grids.of(
                tasks.heldBy(waveId, account)
                        .filter(task -> task.wave().surveyId() == survey.id())
                        .orElseThrow(() -> Refusal.notFound("task")),
                account);
    }

    private TemplateInstance page(GridForm grid, long account, Form form) {
        return SurveyTemplates.keyIn(
                WavePages.path(grid.survey(), grid.task().wave().id()), accounts.get(account), grid, form);
    }
}
