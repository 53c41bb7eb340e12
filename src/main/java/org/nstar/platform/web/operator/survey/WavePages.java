package org.nstar.platform.web.operator.survey;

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
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.fieldwork.wave.WavePlans;
import org.nstar.platform.forecasting.round.Alerts;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.web.visitor.PublicSurveyPages;
import org.nstar.platform.workflow.Publishing;
import org.nstar.platform.workflow.WaveActions;

/** Shows an operator a wave, and lets them change its plan, send it, chase replies and key them in. */
@Path(SurveyPages.PATH + "/{key}/waves")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class WavePages {
    private static final int MOST_REVISED = 10;

    private final Surveys surveys;
    private final SurveyItems items;
    private final WaveActions actions;
    private final WaveProgress progress;
    private final WaveGains gains;
    private final WavePlans plans;
    private final Publishing publishing;
    private final Rounds rounds;
    private final Alerts alerts;
    private final Accounts accounts;
    private final Caller caller;
    private final PublicSurveyPages publicPages;

    WavePages(
            Surveys surveys,
            SurveyItems items,
            WaveActions actions,
            WaveProgress progress,
            WaveGains gains,
            WavePlans plans,
            Publishing publishing,
            Rounds rounds,
            Alerts alerts,
            Accounts accounts,
            Caller caller,
            PublicSurveyPages publicPages) {
        this.surveys = surveys;
        this.items = items;
        this.actions = actions;
        this.progress = progress;
        this.gains = gains;
        this.plans = plans;
        this.publishing = publishing;
        this.rounds = rounds;
        this.alerts = alerts;
        this.accounts = accounts;
        this.caller = caller;
        this.publicPages = publicPages;
    }

    @POST
    public Response open(String key) {
        Survey survey = surveys.byKey(key);
        return Pages.redirect(path(survey, actions.open(caller.actor(), survey)));
    }

    @GET
    @Path("{id}")
    public TemplateInstance show(
            String key, long id, @RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        WaveView view = new WaveView(
                survey,
                progress.get(survey, id),
                rounds.get(progress.leadingRound(id)),
                gains.totals(id),
                progress.replies(id),
                progress.skipped(survey, id),
                alerts.revised(Optional.of(id), MOST_REVISED),
                progress.outside(survey, id));
        Page<WaveGains.Ranked> ranked = gains.ranked(id, q, Page.Request.after(cursor));
        Map<Long, SurveyItem> described = items.among(
                survey.id(),
                ranked.items().stream().map(WaveGains.Ranked::seriesId).toList());
        Map<Long, ItemOverride> choices = plans.choices(id);
        Map<Long, Person> owners = new HashMap<>();
        return SurveyTemplates.wave(view, ranked.map(line -> {
            SurveyItem item = Objects.requireNonNull(described.get(line.seriesId()));
            return new WaveView.Line(
                    line,
                    item,
                    item.ownerId()
                            .map(owner -> owners.computeIfAbsent(owner, accounts::get))
                            .orElse(null),
                    choices.get(line.seriesId()));
        }));
    }

    @GET
    @Path("{id}/report")
    public TemplateInstance report(String key, long id, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.byKey(key);
        return publicPages.report(
                survey, id, cursor, survey.operatorPath(), survey.operatorPath() + "/forecasts/download");
    }

    /** Polled while the wave is worked out. Afterwards it has the browser load the whole page again. */
    @GET
    @Path("{id}/working")
    public Response working(String key, long id) {
        return progress.get(surveys.byKey(key), id).isWorking()
                ? Pages.show(SurveyTemplates.working(rounds.get(progress.leadingRound(id))))
                : Response.noContent().header("HX-Refresh", "true").build();
    }

    @POST
    @Path("{id}/choose")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response choose(String key, long id, Form form) {
        Survey survey = surveyOf(key, id);
        Optional<ItemOverride> choice = Stream.of(ItemOverride.values())
                .filter(one -> form.holds("choice", one))
                .findFirst();
        SurveyItem item = items.get(survey.id(), form.text("series"));
        actions.choose(caller.actor(), id, item, choice);
        return Pages.redirect(
                path(survey, id),
                item.label()
                        + choice.map(one -> one == ItemOverride.ADD ? " is added." : " is dropped.")
                                .orElse(" is left to nstar."));
    }

    @POST
    @Path("{id}/send")
    public Response send(String key, long id) {
        Survey survey = surveyOf(key, id);
        actions.send(caller.actor(), id);
        return Pages.redirect(path(survey, id), "The wave is going out.");
    }

    @POST
    @Path("{id}/remind")
    public Response remind(String key, long id) {
        Survey survey = surveyOf(key, id);
        return Pages.redirect(path(survey, id), "Reminded " + Words.people(actions.remind(caller.actor(), id)) + ".");
    }

    @POST
    @Path("{id}/publish")
    public Response publish(String key, long id) {
        Survey survey = surveyOf(key, id);
        publishing.publishNow(caller.actor(), progress.leadingRound(id));
        return Pages.redirect(path(survey, id), "The forecasts are published.");
    }

    private Survey surveyOf(String key, long waveId) {
        Survey survey = surveys.byKey(key);
        progress.get(survey, waveId);
        return survey;
    }

    static String path(Survey survey, long waveId) {
        return survey.operatorPath() + "/waves/" + waveId;
    }
}
