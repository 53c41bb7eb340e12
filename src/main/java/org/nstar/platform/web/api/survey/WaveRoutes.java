package org.nstar.platform.web.api.survey;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Words;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.report.AddedValue;
import org.nstar.platform.report.AddedValues;
import org.nstar.platform.report.ForecastTables;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Publishing;
import org.nstar.platform.workflow.WaveActions;

/** A survey's waves, as operators see and steer them, and what its people add. */
@Path("/api/v1/operator/surveys/{key}")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: surveys")
public class WaveRoutes {
    private final Caller caller;
    private final Surveys surveys;
    private final SurveyItems items;
    private final WaveProgress progress;
    private final WaveGains gains;
    private final WaveActions actions;
    private final Publishing publishing;
    private final AddedValues added;
    private final ForecastTables tables;

    WaveRoutes(
            Caller caller,
            Surveys surveys,
            SurveyItems items,
            WaveProgress progress,
            WaveGains gains,
            WaveActions actions,
            Publishing publishing,
            AddedValues added,
            ForecastTables tables) {
        this.caller = caller;
        this.surveys = surveys;
        this.items = items;
        this.progress = progress;
        this.gains = gains;
        this.actions = actions;
        this.publishing = publishing;
        this.added = added;
        this.tables = tables;
    }

    public record WaveJson(
            long id,

            @Schema(description = "planning, collecting, closed, published or skipped.")
            String stage,

            Instant openedAt,

            @Schema(description = "Until when its plan waits.")
            Optional<Instant> sendsAt,

            Instant closesAt,

            @Schema(description = "Whether its plan is being worked out.")
            boolean working,

            int tasks,
            int replies,
            Optional<String> problem) {
        static WaveJson of(WaveStatus wave) {
            return new WaveJson(
                    wave.id(),
                    Words.label(wave.stage()),
                    wave.openedAt(),
                    wave.sendsAt(),
                    wave.closesAt(),
                    wave.isWorking(),
                    wave.tasks(),
                    wave.replies(),
                    wave.problem());
        }
    }

    @Schema(
            description =
                    "A series in a wave's ranking. Loss and gain are sums over its horizons of (weight × error)².")
    public record RankedItemJson(
            int rank,
            String series,
            int people,

            @Schema(description = "To expect of the machine alone.")
            double loss,

            @Schema(description = "Expected of the first person to be asked.")
            double gain,

            String explanation) {}

    public record ItemChoiceInput(
            @Schema(description = "add or drop. Without one it is left to the policy.")
            Optional<String> choice) {}

    public record WaveReplyJson(
            Optional<Long> person, String state, int series, int numbers, int given, boolean keyedIn) {}

    @Schema(
            description =
                    "Root mean squared errors and mean errors on the numbers that people answered. They are weighted, except by series.")
    public record ValueAddedJson(
            String name,
            int responses,
            int periods,
            double naive,
            double machine,
            double people,
            double published,
            double machineBias,
            double peopleBias,

            @Schema(description = "Of the test that people and machine are equally accurate.")
            Optional<Double> pValue) {
        static ValueAddedJson of(AddedValue line) {
            return new ValueAddedJson(
                    line.name(),
                    line.responses(),
                    line.periods(),
                    line.naive(),
                    line.machine(),
                    line.person(),
                    line.published(),
                    line.machineBias(),
                    line.personBias(),
                    Fields.number(line.pValue()));
        }
    }

    @GET
    @Path("waves")
    @Operation(summary = "List a survey's waves, newest first")
    public Listing<WaveJson> listWaves(@RestPath String key, @BeanParam Paging paging) {
        return Listing.of(progress.of(surveys.byKey(key), paging.request()), WaveJson::of);
    }

    @POST
    @Path("waves")
    @Idempotent
    @Operation(summary = "Open a wave now")
    public WaveJson openWave(@RestPath String key) {
        return getWave(key, actions.open(caller.actor(), surveys.byKey(key)));
    }

    @GET
    @Path("waves/{wave}")
    @Operation(summary = "Read how a wave stands")
    public WaveJson getWave(@RestPath String key, @RestPath long wave) {
        return WaveJson.of(progress.get(surveys.byKey(key), wave));
    }

    @GET
    @Path("waves/{wave}/items")
    @Operation(summary = "List a wave's series by what asking is expected to gain")
    public Listing<RankedItemJson> listWaveItems(@RestPath String key, @RestPath long wave, @BeanParam Paging paging) {
        Page<WaveGains.Ranked> ranked = gains.ranked(getWave(key, wave).id(), "", paging.request());
        Map<Long, SurveyItem> described = items.among(
                surveys.byKey(key).id(),
                ranked.items().stream().map(WaveGains.Ranked::seriesId).toList());
        return Listing.of(ranked, line -> {
            SurveyItem item = Objects.requireNonNull(described.get(line.seriesId()));
            return new RankedItemJson(
                    line.rank(),
                    item.series().key(),
                    line.expected().n(),
                    line.expected().loss(),
                    line.expected().firstGain(),
                    line.expected().sentence(item.ownerId().isPresent()));
        });
    }

    @PUT
    @Path("waves/{wave}/items/{series}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Add a series to a wave that has not gone out, or drop it")
    public WaveJson chooseWaveItem(
            @RestPath String key, @RestPath long wave, @RestPath String series, ItemChoiceInput input) {
        actions.choose(
                caller.actor(),
                getWave(key, wave).id(),
                items.get(surveys.byKey(key).id(), series),
                input.choice().map(name -> Fields.choice("choice", name, ItemOverride.class)));
        return getWave(key, wave);
    }

    @POST
    @Path("waves/{wave}/send")
    @Idempotent
    @Operation(summary = "Send a planned wave now")
    public WaveJson sendWave(@RestPath String key, @RestPath long wave) {
        actions.send(caller.actor(), getWave(key, wave).id());
        return getWave(key, wave);
    }

    @GET
    @Path("waves/{wave}/replies")
    @Operation(summary = "List a wave's tasks, those without a reply first")
    public Listing<WaveReplyJson> listWaveReplies(@RestPath String key, @RestPath long wave, @BeanParam Paging paging) {
        return paging.slice(
                progress.replies(getWave(key, wave).id()),
                reply -> new WaveReplyJson(
                        reply.accountId(),
                        Words.label(reply.state()),
                        reply.items(),
                        reply.numbers(),
                        reply.given(),
                        reply.keyedIn()));
    }

    @POST
    @Path("waves/{wave}/remind")
    @Idempotent
    @Operation(summary = "Remind those who have yet to reply", description = "At most once an hour.")
    public WaveJson remindWave(@RestPath String key, @RestPath long wave) {
        actions.remind(caller.actor(), getWave(key, wave).id());
        return getWave(key, wave);
    }

    @POST
    @Path("waves/{wave}/publish")
    @Idempotent
    @Operation(summary = "Close a wave and publish its forecasts now")
    public WaveJson publishWave(@RestPath String key, @RestPath long wave) {
        publishing.publishNow(
                caller.actor(), progress.leadingRound(getWave(key, wave).id()));
        return getWave(key, wave);
    }

    @GET
    @Path("value-added")
    @Operation(summary = "List what people add, by person, series or horizon")
    public Listing<ValueAddedJson> listValueAdded(
            @RestPath String key, @RestQuery @DefaultValue("person") String by, @BeanParam Paging paging) {
        return paging.slice(
                added.by(surveys.byKey(key), Fields.choice("by", by, AddedValues.By.class)), ValueAddedJson::of);
    }

    @GET
    @Path("forecasts/download")
    @Produces(MediaType.WILDCARD)
    @Operation(
            summary = "Download the latest forecasts, or those of one wave",
            description = "`format` is csv, xlsx or parquet.")
    public Response downloadOperatorSurveyForecasts(
            @RestPath String key, @RestQuery @DefaultValue("csv") String format, @RestQuery @Nullable Long wave) {
        Survey survey = surveys.byKey(key);
        return Downloads.table(survey.key() + "-forecasts", format, tables.of(survey, Optional.ofNullable(wave)));
    }
}
