package org.nstar.platform.web.visitor;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.chart.Tone;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.DistributionRecords;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.TrackRecord;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.DistributionRecordView;
import org.nstar.platform.web.page.Pages;

/** The published forecasts of public questions. */
@Path("/")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class ForecastPages {
    private static final int QUESTIONS_A_PAGE = 8;
    private static final int ROUNDS_A_PAGE = 12;

    private final Questions questions;
    private final PublishedRounds published;
    private final Rounds rounds;
    private final PoolNames pools;
    private final LatestForecasts forecasts;
    private final Stories stories;
    private final Responses responses;
    private final Surveys surveys;
    private final DistributionRecords records;

    ForecastPages(
            Questions questions,
            PublishedRounds published,
            Rounds rounds,
            PoolNames pools,
            LatestForecasts forecasts,
            Stories stories,
            Responses responses,
            Surveys surveys,
            DistributionRecords records) {
        this.questions = questions;
        this.published = published;
        this.rounds = rounds;
        this.pools = pools;
        this.forecasts = forecasts;
        this.stories = stories;
        this.responses = responses;
        this.surveys = surveys;
        this.records = records;
    }

    @GET
    public TemplateInstance home(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return VisitorTemplates.home(
                questions
                        .searchSingles(q, true, Pages.request(cursor, QUESTIONS_A_PAGE))
                        .map(question -> forecasts.of(question, ROUNDS_A_PAGE)),
                cursor == null
                        ? surveys.search(q, true, Page.Request.first(Page.Request.USUAL))
                                .items()
                        : List.of(),
                q);
    }

    @GET
    @Path("/questions/{key}")
    public TemplateInstance question(
            @RestPath String key, @RestQuery @Nullable String cursor, @RestQuery @DefaultValue("") String above) {
        Question question = questions.publicByKey(key);
        List<PublishedRound> all = published.all(question);
        LatestForecast current = forecasts.of(question, all);
        Page.Request page = Pages.request(cursor, ROUNDS_A_PAGE);
        return VisitorTemplates.question(
                current,
                new Performance(
                        new TrackRecord(all),
                        current.wording(),
                        question.terms().timing().cadence()),
                Page.of(
                        all.stream()
                                .filter(round -> round.origin().index() < page.below())
                                .toList(),
                        page,
                        round -> round.origin().index()),
                stories.of(current),
                Chance.asked(above),
                records.published(question)
                        .map(record -> new DistributionRecordView(record, Messages.say("forecast"), Tone.FORECAST)));
    }

    @GET
    @Path("/questions/{key}/rounds/{origin}")
    public TemplateInstance round(
            @RestPath String key, @RestPath String origin, @RestQuery @DefaultValue("") String above) {
        Question question = questions.publicByKey(key);
        PublishedRound brief =
                published.at(question, Period.parse(origin)).orElseThrow(() -> Refusal.notFound("published forecast"));
        List<Round> editions = rounds.publishedAt(question.id(), brief.origin()).stream()
                .map(Round::forPublic)
                .toList();
        Round round = editions.get(0);
        return VisitorTemplates.round(
                new ForecastBreakdown(
                        questions.get(question.id(), round.version()),
                        forecasts.wording(question),
                        brief,
                        round,
                        editions.stream().filter(Round::withdrawn).toList(),
                        rounds.outcomes(round.id()),
                        pools,
                        responses.counted(round.id()).stream()
                                .mapToDouble(PoolResponse::value)
                                .average()
                                .orElse(Double.NaN),
                        published.sawMachine(round.id())),
                stories.of(forecasts.of(question, List.of(brief))),
                Chance.asked(above));
    }
}
