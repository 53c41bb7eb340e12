package org.nstar.platform.web.forecaster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.nstar.format.Messages;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.PossibleValues;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.report.FormItems;
import org.nstar.platform.report.LateForms;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;

/** Gathers a {@link GridForm}. */
@ApplicationScoped
public class GridForms {
    private final Surveys surveys;
    private final FormItems items;
    private final Responses responses;
    private final Slips slips;
    private final PossibleValues possible;
    private final LateForms lateForms;

    GridForms(
            Surveys surveys,
            FormItems items,
            Responses responses,
            Slips slips,
            PossibleValues possible,
            LateForms lateForms) {
        this.surveys = surveys;
        this.items = items;
        this.responses = responses;
        this.slips = slips;
        this.possible = possible;
        this.lateForms = lateForms;
    }

    /** Otherwise it has the page of a single question. */
    public boolean isGrid(Task task) {
        return !surveys.get(task.wave().surveyId()).isSingle();
    }

    public GridForm of(Task task, long accountId) {
        return new GridForm(
                task,
                surveys.get(task.wave().surveyId(), task.wave().version()),
                items.of(task, accountId),
                responses.ofTask(task.id()),
                slips,
                possible);
    }

    /** Shows back what was typed for this person on a form that can no longer be sent. */
    public Response tooLate(long waveId, long accountId, Form form, Refusal.NextStep next) {
        List<TypedRow> rows = TypedRow.of(form, lateForms.cells(waveId, accountId));
        return Pages.show(
                Response.Status.CONFLICT.getStatusCode(),
                ForecasterTemplates.taskGone(form.reject(Messages.say("taskGone")), "", rows, next));
    }
}
