package org.nstar.platform.web.forecaster;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.PossibleValues;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.report.FormItems;

/** Gathers a {@link GridForm}. */
@ApplicationScoped
public class GridForms {
    private final Surveys surveys;
    private final FormItems items;
    private final Responses responses;
    private final Slips slips;
    private final PossibleValues possible;

    GridForms(Surveys surveys, FormItems items, Responses responses, Slips slips, PossibleValues possible) {
        this.surveys = surveys;
        this.items = items;
        this.responses = responses;
        this.slips = slips;
        this.possible = possible;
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
}
