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
import java.util.List;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveySetup;

/** Lets an operator change a survey's settings, and grow a question into a survey. */
@Path(SurveyPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SurveyEditPages {
    private final Surveys surveys;
    private final Questions questions;
    private final SurveySetup setup;
    private final Memberships memberships;
    private final Caller caller;

    SurveyEditPages(Surveys surveys, Questions questions, SurveySetup setup, Memberships memberships, Caller caller) {
        this.surveys = surveys;
        this.questions = questions;
        this.setup = setup;
        this.memberships = memberships;
        this.caller = caller;
    }

    @GET
    @Path("{key}/edit")
    public TemplateInstance edit(String key) {
        Survey survey = surveys.byKey(key);
        return page(survey, SurveyFields.of(setup.settings(survey)).asStored());
    }

    @POST
    @Path("{key}/edit")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(String key, Form form) {
        Survey survey = surveys.byKey(key);
        SurveySetup.Settings settings =
                SurveyFields.read(form, setup.settings(survey), survey.fund().currency());
        return form.save(
                () -> SurveyFields.of(setup.settings(setup.lock(survey.id()))),
                () -> Pages.redirect(
                        setup.edit(caller.actor(), survey.id(), settings).operatorPath(),
                        "Survey saved. Waves that have gone out keep their terms."),
                () -> page(survey, form));
    }

    @POST
    @Path("{key}/grow")
    public Response grow(String key) {
        return Pages.redirect(
                setup.grow(caller.actor(), questions.byKey(key)).operatorPath(),
                "It is now a survey. Edit it to ask more horizons, or upload more series.");
    }

    private TemplateInstance page(Survey survey, Form form) {
        return SurveyTemplates.edit(
                survey,
                new SurveyFormView(
                        survey.frequency(),
                        memberships.headcounts(),
                        survey.fund().currency(),
                        List.of()),
                form);
    }
}
