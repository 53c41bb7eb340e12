package org.nstar.platform.web.visitor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Language;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.chart.Picture;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Logo;
import org.nstar.platform.installation.PublisherSettings;

/** Public forecasts in the forms that other sites take. These routes never see a session, and set no cookie. */
@Path("/")
@PermitAll
public class SharingPages {
    private static final int EDITIONS = 24;

    /** Short, since a question that is made internal must soon be gone from caches too. */
    private static final String A_MINUTE = "public, max-age=60";

    private static final String A_DAY = "public, max-age=86400";

    /** Drawing one takes far longer than a page, and anyone may ask. By the SVG that it shows. */
    private final Cache<String, byte[]> pngs =
            Caffeine.newBuilder().maximumSize(100).build();

    private final Questions questions;
    private final LatestForecasts forecasts;
    private final Stories stories;
    private final PublisherSettings publisher;
    private final PublishedRounds published;
    private final Surveys surveys;

    SharingPages(
            Questions questions,
            LatestForecasts forecasts,
            Stories stories,
            PublisherSettings publisher,
            PublishedRounds published,
            Surveys surveys) {
        this.questions = questions;
        this.forecasts = forecasts;
        this.stories = stories;
        this.publisher = publisher;
        this.published = published;
        this.surveys = surveys;
    }

    @GET
    @Path("questions/{key}/embed")
    public Response questionEmbed(@RestPath String key) {
        return embed(question(key));
    }

    @GET
    @Path("questions/{key}/chart.svg")
    public Response questionSvg(@RestPath String key) {
        return svg(question(key));
    }

    @GET
    @Path("questions/{key}/chart.png")
    public Response questionPng(@RestPath String key) {
        return png(() -> question(key));
    }

    @GET
    @Path("questions/{key}/rounds/{origin}/chart.png")
    public Response roundPng(@RestPath String key, @RestPath String origin) {
        Question question = questions.publicByKey(key);
        PublishedRound round =
                published.at(question, Period.parse(origin)).orElseThrow(() -> Refusal.notFound("published forecast"));
        return png(() -> stories.of(forecasts.of(question, List.of(round))));
    }

    @GET
    @Path("questions/{key}/feed.atom")
    public Response questionFeed(@RestPath String key) {
        return feed(question(key));
    }

    @GET
    @Path("surveys/{key}/embed")
    public Response surveyEmbed(@RestPath String key, @RestQuery @DefaultValue("") String series) {
        return embed(survey(key, series));
    }

    @GET
    @Path("surveys/{key}/chart.svg")
    public Response surveySvg(@RestPath String key, @RestQuery @DefaultValue("") String series) {
        return svg(survey(key, series));
    }

    @GET
    @Path("surveys/{key}/chart.png")
    public Response surveyPng(@RestPath String key, @RestQuery @DefaultValue("") String series) {
        return png(() -> survey(key, series));
    }

    @GET
    @Path("surveys/{key}/waves/{id}/chart.png")
    public Response wavePng(@RestPath String key, @RestPath long id) {
        return png(() -> stories.ofWave(surveys.publicByKey(key), id));
    }

    @GET
    @Path("surveys/{key}/feed.atom")
    public Response surveyFeed(@RestPath String key) {
        return feed(stories.of(surveys.publicByKey(key), "", EDITIONS));
    }

    @GET
    @Path("logo")
    public Response logo() {
        Logo logo = publisher.logo().orElseThrow(() -> Refusal.notFound("logo"));
        return Response.ok(logo.content(), logo.mediaType())
                .header(HttpHeaders.CACHE_CONTROL, A_DAY)
                .build();
    }

    private Story question(String key) {
        return stories.of(forecasts.of(questions.publicByKey(key), EDITIONS));
    }

    private Story survey(String key, String series) {
        return stories.of(surveys.publicByKey(key), series.strip(), 1);
    }

    private static Response embed(Story story) {
        return shared(VisitorTemplates.embed(story).render(), "text/html; charset=utf-8");
    }

    private static Response svg(Story story) {
        return shared(story.picture().svg(), "image/svg+xml; charset=utf-8");
    }

    /** In English where the server has no font for the reader's language, since a chart without words says nothing. */
    private Response png(Supplier<Story> story) {
        Language reader = Messages.language();
        Picture picture = Messages.in(
                Picture.hasFontFor(reader.name()) ? reader : Language.ENGLISH,
                () -> story.get().picture());
        return shared(pngs.get(picture.svg(), svg -> picture.png()), "image/png");
    }

    private static Response feed(Story story) {
        return shared(AtomFeed.of(story), AtomFeed.MEDIA_TYPE);
    }

    private static Response shared(Object content, String mediaType) {
        return Response.ok(content, mediaType)
                .header(HttpHeaders.CACHE_CONTROL, A_MINUTE)
                .build();
    }
}
