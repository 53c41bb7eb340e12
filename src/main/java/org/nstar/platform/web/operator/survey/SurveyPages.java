package org.nstar.platform.web.operator.survey;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Words;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.SurveyQuestions;
import org.nstar.platform.report.AddedValues;
import org.nstar.platform.report.ForecastTables;
import org.nstar.platform.report.SurveyForecasts;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveySetup;

/** Lets an operator browse surveys and their forecasts, see what people add, and pause, resume and archive them. */
@Path(SurveyPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SurveyPages {
    static final String PATH = "/operator/surveys";
    private static final int WAVES_SHOWN = 12;

    public record Listed(
            Survey survey,
            Question.State state,
            long series,
            @Nullable WaveStatus latest) {}

    public record Described(SurveyItem item, @Nullable Person owner) {}

    private final Surveys surveys;
    private final SurveyItems items;
    private final SurveyQuestions questions;
    private final SurveySetup setup;
    private final SurveyOverviews overviews;
    private final WaveProgress progress;
    private final SurveyForecasts forecasts;
    private final ForecastTables tables;
    private final AddedValues added;
    private final Accounts accounts;
    private final Caller caller;

    SurveyPages(
            Surveys surveys,
            SurveyItems items,
            SurveyQuestions questions,
            SurveySetup setup,
            SurveyOverviews overviews,
            WaveProgress progress,
            SurveyForecasts forecasts,
            ForecastTables tables,
            AddedValues added,
            Accounts accounts,
            Caller caller) {
        this.surveys = surveys;
        this.items = items;
        this.questions = questions;
        this.setup = setup;
        this.overviews = overviews;
        this.progress = progress;
        this.forecasts = forecasts;
        this.tables = tables;
        this.added = added;
        this.accounts = accounts;
        this.caller = caller;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return SurveyTemplates.list(
                surveys.search(q, false, Page.Request.after(cursor)).map(this::listed), !q.isBlank());
    }

    @GET
    @Path("{key}")
    public TemplateInstance show(String key, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        return SurveyTemplates.overview(overviews.of(survey), progress.of(survey, Pages.request(cursor, WAVES_SHOWN)));
    }

    @GET
    @Path("{key}/forecasts")
    public TemplateInstance forecasts(
            String key, @RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        return SurveyTemplates.forecasts(survey, forecasts.of(survey, Optional.empty(), q, Page.Request.after(cursor)));
    }

    @GET
    @Path("{key}/forecasts/download")
    @Produces(MediaType.WILDCARD)
    public Response download(
            String key, @RestQuery @DefaultValue("csv") String format, @RestQuery @Nullable Long wave) {
        Survey survey = surveys.byKey(key);
        return Downloads.table(survey.key() + "-forecasts", format, tables.of(survey, Optional.ofNullable(wave)));
    }

    @GET
    @Path("{key}/value-added")
    public TemplateInstance valueAdded(
            String key, @RestQuery @DefaultValue("person") String by, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        AddedValues.By grouping = Stream.of(AddedValues.By.values())
                .filter(one -> Words.label(one).equals(by))
                .findFirst()
                .orElse(AddedValues.By.PERSON);
        return SurveyTemplates.valueAdded(
                survey, Words.label(grouping), Pages.slice(added.by(survey, grouping), Page.Request.after(cursor)));
    }

    @GET
    @Path("{key}/series")
    public TemplateInstance series(
            String key, @RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        Map<Long, Person> owners = new HashMap<>();
        return SurveyTemplates.series(
                survey,
                items.search(survey.id(), q, Optional.empty(), Page.Request.after(cursor))
                        .map(item -> new Described(
                                item,
                                item.ownerId()
                                        .map(id -> owners.computeIfAbsent(id, accounts::get))
                                        .orElse(null))));
    }

    /** A series' questions share their wordings, so any of them will do. */
    @GET
    @Path("{key}/series/{series}/wording")
    public Response wording(String key, String series) {
        long surveyId = surveys.byKey(key).id();
        String question = questions.keyOfOne(
                surveyId, items.get(surveyId, series).series().id());
        return Pages.redirect("/operator/questions/" + question + "/wording");
    }

    @POST
    @Path("{key}/series/{series}/retire")
    public Response retire(String key, String series) {
        return setRetired(key, series, true, " is left out of later waves. Its forecasts stay.");
    }

    @POST
    @Path("{key}/series/{series}/restore")
    public Response restore(String key, String series) {
        return setRetired(key, series, false, " is forecast again.");
    }

    @POST
    @Path("{key}/pause")
    public Response pause(String key) {
        return move(key, Question.State.PAUSED, "Paused. No new wave opens; those under way go on.");
    }

    @POST
    @Path("{key}/resume")
    public Response resume(String key) {
        return move(key, Question.State.ACTIVE, "The survey opens waves again.");
    }

    @POST
    @Path("{key}/archive")
    public Response archive(String key) {
        return move(key, Question.State.ARCHIVED, "Archived. Its forecasts stay, and waves under way go on.");
    }

    private Response setRetired(String key, String series, boolean retired, String message) {
        Survey survey = surveys.byKey(key);
        SurveyItem item = items.get(survey.id(), series);
        setup.put(caller.actor(), survey.id(), List.of(item.retired(retired)));
        return Pages.redirect(survey.operatorPath() + "/series", item.label() + message);
    }

    private Response move(String key, Question.State state, String message) {
        Survey survey = surveys.byKey(key);
        setup.setState(caller.actor(), survey.id(), state);
        return Pages.redirect(survey.operatorPath(), message);
    }

    private Listed listed(Survey survey) {
        return new Listed(
                survey,
                questions.state(survey.id()),
                items.count(survey.id()),
                progress.of(survey, Page.Request.first(1)).items().stream()
                        .findFirst()
                        .orElse(null));
    }
}
