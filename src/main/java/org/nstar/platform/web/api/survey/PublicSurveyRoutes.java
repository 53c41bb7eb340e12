package org.nstar.platform.web.api.survey;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.report.ForecastTables;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.PanelFigures;
import org.nstar.platform.report.SurveyForecasts;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;

/** Public surveys and their published forecasts. Everyone gets the same answer here, whatever their role. */
@Path("/api/v1/surveys")
@PermitAll
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Public")
public class PublicSurveyRoutes {
    private final Surveys surveys;
    private final SurveyForecasts forecasts;
    private final PanelFigures figures;
    private final ForecastTables tables;
    private final WaveProgress waves;

    PublicSurveyRoutes(
            Surveys surveys,
            SurveyForecasts forecasts,
            PanelFigures figures,
            ForecastTables tables,
            WaveProgress waves) {
        this.surveys = surveys;
        this.forecasts = forecasts;
        this.figures = figures;
        this.tables = tables;
        this.waves = waves;
    }

    public record SurveyJson(
            String key,
            String title,
            String description,
            String frequency,
            List<Integer> horizons,

            @Schema(description = "How many calendar years it asks for.")
            int years) {}

    public record PublishedWaveJson(long id, Instant openedAt) {}

    public record SeriesForecastsJson(
            @Schema(description = "The series' key.") String series,
            String label,
            List<SurveyForecastJson> forecasts) {}

    @Schema(description = "In `unit`, as the survey's pages show it.")
    public record SurveyForecastJson(
            @Schema(description = "The key of its question.")
            String question,

            long wave,
            String target,
            int horizon,
            String origin,
            String targetPeriod,
            String unit,
            double mean,

            @Schema(description = "With `high`, the 80% interval.")
            double low,

            double high,
            double machine,
            int responses,

            @Schema(description = "How many of the responses came from bots.")
            int bots,

            Optional<Double> outcome,
            Instant publishedAt,
            Optional<PeopleJson> people) {
        static SurveyForecastJson of(ItemForecasts.Published number, Optional<PanelFigures.Summary> people) {
            PublishedRound round = number.round();
            return new SurveyForecastJson(
                    number.questionKey(),
                    number.waveId(),
                    number.wording().target().label(),
                    number.wording().horizon(),
                    round.origin().toString(),
                    round.targetPeriod().toString(),
                    number.wording().unit(),
                    round.mean(),
                    round.low(),
                    round.high(),
                    round.machine(),
                    round.responses(),
                    round.bots(),
                    Fields.number(round.outcome()),
                    round.publishedAt(),
                    people.map(PeopleJson::of));
        }
    }

    @Schema(description = "The people's own figures, where the survey publishes them and three or more have answered.")
    public record PeopleJson(
            int count,
            double mean,
            double lowerQuartile,
            double median,
            double upperQuartile,

            @Schema(description = "Of the mean, since the last wave.")
            Optional<Double> change) {
        static PeopleJson of(PanelFigures.Summary summary) {
            return new PeopleJson(
                    summary.count(),
                    summary.mean(),
                    summary.lowerQuartile(),
                    summary.median(),
                    summary.upperQuartile(),
                    Fields.number(summary.change()));
        }
    }

    @GET
    @Operation(summary = "List the public surveys, oldest first")
    public Listing<SurveyJson> listPublicSurveys(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(surveys.search(q, true, paging.request()), this::json);
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a public survey")
    public SurveyJson getPublicSurvey(@RestPath String key) {
        return json(surveys.publicByKey(key));
    }

    @GET
    @Path("{key}/waves")
    @Operation(summary = "List the waves that have published forecasts, newest first")
    public Listing<PublishedWaveJson> listPublicWaves(@RestPath String key, @BeanParam Paging paging) {
        return Listing.of(
                waves.withForecasts(surveys.publicByKey(key), paging.request()),
                wave -> new PublishedWaveJson(wave.id(), wave.openedAt()));
    }

    @GET
    @Path("{key}/forecasts")
    @Operation(summary = "List each series' latest forecasts, or those of one wave")
    public Listing<SeriesForecastsJson> listSurveyForecasts(
            @RestPath String key,
            @RestQuery @Nullable Long wave,
            @RestQuery @DefaultValue("") String q,
            @BeanParam Paging paging) {
        Survey survey = surveys.publicByKey(key);
        Page<ItemForecasts> items = forecasts.of(survey, Optional.ofNullable(wave), q, paging.request());
        Map<Long, PanelFigures.Summary> people = figures.of(survey, items.items());
        return Listing.of(
                items,
                item -> new SeriesForecastsJson(
                        item.item().series().key(),
                        item.item().label(),
                        item.numbers().stream()
                                .map(number -> SurveyForecastJson.of(
                                        number, Optional.ofNullable(people.get(number.roundId()))))
                                .toList()));
    }

    @GET
    @Path("{key}/forecasts/download")
    @Produces(MediaType.WILDCARD)
    @Operation(
            summary = "Download the latest forecasts, or those of one wave",
            description = "`format` is csv, xlsx or parquet.")
    public Response downloadSurveyForecasts(
            @RestPath String key, @RestQuery @DefaultValue("csv") String format, @RestQuery @Nullable Long wave) {
        Survey survey = surveys.publicByKey(key);
        return Downloads.table(survey.key() + "-forecasts", format, tables.of(survey, Optional.ofNullable(wave)));
    }

    private SurveyJson json(Survey survey) {
        SurveyScope scope = surveys.scope(survey.id());
        return new SurveyJson(
                survey.key(),
                survey.title(),
                survey.terms().description(),
                survey.frequency().label(),
                scope.horizons(),
                scope.years());
    }
}
