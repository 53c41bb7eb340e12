package org.nstar.platform.web.api.survey;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Words;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.SurveyQuestions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.question.QuestionRoutes;
import org.nstar.platform.web.api.question.QuestionSettings;
import org.nstar.platform.web.api.question.QuestionTerms;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.platform.workflow.setup.SurveySetup.Settings;

/** Sets surveys up, and changes them. */
@Path("/api/v1/operator/surveys")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: surveys")
public class SurveyRoutes {
    private final Caller caller;
    private final Surveys surveys;
    private final SurveySetup setup;
    private final SurveyQuestions surveyQuestions;
    private final Questions questions;
    private final QuestionTerms terms;

    SurveyRoutes(
            Caller caller,
            Surveys surveys,
            SurveySetup setup,
            SurveyQuestions surveyQuestions,
            Questions questions,
            QuestionTerms terms) {
        this.caller = caller;
        this.surveys = surveys;
        this.setup = setup;
        this.surveyQuestions = surveyQuestions;
        this.questions = questions;
        this.terms = terms;
    }

    public record OperatorSurveyJson(
            String key,
            String state,
            int version,

            @Schema(description = "Why it cannot open waves.")
            Optional<String> problem,

            SurveySettings settings) {}

    @GET
    @Operation(summary = "List all surveys, oldest first")
    public Listing<OperatorSurveyJson> listSurveys(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(surveys.search(q, false, paging.request()), this::json);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = OperatorSurveyJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Create a survey, as yet without series")
    public OperatorSurveyJson createSurvey(SurveySettings given) {
        QuestionSettings shared = shared(given).orElseThrow(() -> Fields.missing("terms"));
        Frequency frequency = Fields.choice(
                "frequency", given.frequency().orElseThrow(() -> Fields.missing("frequency")), Frequency.class);
        Settings usual = new Settings(
                false,
                QuestionTerms.usual(caller.zone()).withResponses(ResponseFormat.NUMBER_ALONE),
                new SurveyScope(Target.LEVEL, List.of(), Target.YEAR_MEAN, 0),
                QuestionTerms.budget(shared, Optional.empty()));
        return json(setup.create(caller.actor(), frequency, changed(usual, given)));
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a survey with all its settings")
    public OperatorSurveyJson getSurvey(@RestPath String key) {
        return json(surveys.byKey(key));
    }

    @PATCH
    @Path("{key}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Transactional
    @Operation(
            summary = "Change some of a survey's settings",
            description = "Waves that have gone out keep their version.")
    public OperatorSurveyJson editSurvey(@RestPath String key, SurveySettings given) {
        Survey survey = setup.lock(surveys.byKey(key).id());
        if (given.frequency()
                .filter(name -> !name.equals(survey.frequency().label()))
                .isPresent()) {
            throw Refusal.invalid("frequency", "A survey's frequency never changes. Create another survey.");
        }
        return json(setup.edit(caller.actor(), survey.id(), changed(setup.settings(survey), given)));
    }

    @PUT
    @Path("{key}/state")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Pause, resume or archive a survey", description = "Waves that are under way go on.")
    public OperatorSurveyJson setSurveyState(@RestPath String key, QuestionRoutes.QuestionStateInput input) {
        setup.setState(
                caller.actor(), surveys.byKey(key).id(), Fields.choice("state", input.state(), Question.State.class));
        return getSurvey(key);
    }

    @POST
    @Path("{key}/grow")
    @Idempotent
    @Operation(
            summary = "Make the question of this key the first of a survey",
            description = "It keeps its rounds and budget, and moves to the policy nstar@2.")
    public OperatorSurveyJson growIntoSurvey(@RestPath String key) {
        return json(setup.grow(caller.actor(), questions.byKey(key)));
    }

    private Settings changed(Settings before, SurveySettings given) {
        Optional<QuestionSettings> shared = shared(given);
        Budget budget = shared.map(set -> QuestionTerms.budget(set, Optional.of(before.budget())))
                .orElse(before.budget());
        return new Settings(
                shared.flatMap(QuestionSettings::isPublic).orElse(before.isPublic()),
                shared.map(set -> terms.terms(set, before.terms()))
                        .orElse(before.terms())
                        .with(given.rules(
                                before.terms().waves(), budget.amount().currency())),
                given.scope(before.scope()),
                budget);
    }

    private static Optional<QuestionSettings> shared(SurveySettings given) {
        if (given.terms()
                .filter(set -> set.series().isPresent()
                        || set.target().isPresent()
                        || set.horizon().isPresent())
                .isPresent()) {
            throw Refusal.invalid(
                    "terms",
                    "A survey's terms have no series, target or horizon. Give `target` and `horizons` beside them, and upload its series.");
        }
        return given.terms();
    }

    private OperatorSurveyJson json(Survey survey) {
        Settings settings = setup.settings(survey);
        return new OperatorSurveyJson(
                survey.key(),
                Words.label(surveyQuestions.state(survey.id())),
                survey.version(),
                surveys.problem(survey.id()),
                SurveySettings.of(
                        survey, settings.scope(), terms.settings(survey, Optional.empty(), settings.budget())));
    }
}
