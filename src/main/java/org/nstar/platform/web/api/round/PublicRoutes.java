package org.nstar.platform.web.api.round;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;

/** Public questions and their rounds. Everyone gets the same answer here, whatever their role. */
@Path("/api/v1/questions")
@PermitAll
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Public")
public class PublicRoutes {
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Rounds rounds;
    private final RoundJsonMapper views;

    PublicRoutes(Questions questions, SeriesCatalog catalog, Rounds rounds, RoundJsonMapper views) {
        this.questions = questions;
        this.catalog = catalog;
        this.rounds = rounds;
        this.views = views;
    }

    @GET
    @Operation(summary = "List the public questions, oldest first")
    public Listing<QuestionJson> listPublicQuestions(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(questions.search(q, true, paging.request()), this::json);
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a public question")
    public QuestionJson getPublicQuestion(@RestPath String key) {
        return json(questions.publicByKey(key));
    }

    @GET
    @Path("{key}/rounds")
    @Operation(
            summary = "List a public question's rounds, newest first",
            description = "A round has `machine`, `decision` and `forecast` only once it is published.")
    public Listing<RoundJson> listPublicRounds(
            @RestPath String key, @BeanParam Paging paging, @BeanParam QuantileLevels wanted) {
        List<Double> levels = wanted.levels();
        return Listing.of(
                rounds.of(questions.publicByKey(key).id(), paging.request()), round -> views.forPublic(round, levels));
    }

    @GET
    @Path("{key}/rounds/{origin}")
    @Operation(summary = "Read the round of one origin")
    public RoundJson getPublicRound(@RestPath String key, @RestPath String origin, @BeanParam QuantileLevels wanted) {
        return views.forPublic(
                rounds.at(questions.publicByKey(key).id(), Fields.period("origin", origin)), wanted.levels());
    }

    public record ChanceJson(
            double above,
            @Schema(description = "From 0 to 1.") double chance) {}

    @GET
    @Path("{key}/rounds/{origin}/chance")
    @Operation(
            summary = "Read a published forecast's chance that the outcome is above a number",
            description = "`above` is in the target's unit.")
    public ChanceJson getChance(
            @RestPath String key, @RestPath String origin, @RestQuery @DefaultValue("") String above) {
        Round round = rounds.at(questions.publicByKey(key).id(), Fields.period("origin", origin));
        if (!above.matches("[-+]?\\d{0,30}\\.?\\d{1,30}([eE][-+]?\\d\\d?)?")) {
            throw Refusal.invalid("above", "'above' must be a number, such as 2.5.");
        }
        double threshold = Double.parseDouble(above);
        return new ChanceJson(
                threshold,
                round.published()
                        .orElseThrow(() -> Refusal.notFound("published forecast"))
                        .forecast()
                        .distribution()
                        .probabilityAbove(threshold));
    }

    @GET
    @Path("{key}/forecasts.csv")
    @Produces(Downloads.CSV)
    @Operation(summary = "Download every published forecast, oldest first")
    public RestResponse<byte[]> downloadForecasts(@RestPath String key, @BeanParam QuantileLevels wanted) {
        Question question = questions.publicByKey(key);
        List<Round> all =
                rounds.all(question.id()).stream().map(Round::forPublic).toList();
        return Downloads.attachment(
                question.key() + "-forecasts.csv",
                ForecastCsv.of(
                        Wording.of(
                                question.subject(),
                                catalog.get(question.subject().seriesId())),
                        all,
                        wanted.levels()));
    }

    @GET
    @Path("{key}/forecasts.json")
    @Operation(summary = "List every round that has published a forecast, oldest first, on one page")
    public Listing<RoundJson> listAllForecasts(@RestPath String key) {
        return Listing.whole(
                rounds.all(questions.publicByKey(key).id()).stream()
                        .filter(round -> round.published().isPresent())
                        .sorted(Comparator.comparing(Round::origin))
                        .toList(),
                views::forPublic);
    }

    private QuestionJson json(Question question) {
        return QuestionJson.of(question, catalog.get(question.subject().seriesId()));
    }
}
