package org.nstar.platform.web.api.survey;

import io.quarkus.narayana.jta.QuarkusTransaction;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.series.SeriesSet;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.ImportOptions;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.Uploads;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveyFiles;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.platform.workflow.setup.SurveyUploads;
import org.nstar.platform.workflow.setup.UploadEffect;

/** A survey's series, their values, and their weights and owners. */
@Path("/api/v1/operator/surveys/{key}")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: surveys")
public class SurveySeriesRoutes {
    private final Caller caller;
    private final Surveys surveys;
    private final SurveyItems items;
    private final SurveySetup setup;
    private final SurveyUploads uploads;
    private final SeriesCatalog catalog;
    private final ProductClock clock;
    private final Uploads bodies;

    SurveySeriesRoutes(
            Caller caller,
            Surveys surveys,
            SurveyItems items,
            SurveySetup setup,
            SurveyUploads uploads,
            SeriesCatalog catalog,
            ProductClock clock,
            Uploads bodies) {
        this.caller = caller;
        this.surveys = surveys;
        this.items = items;
        this.setup = setup;
        this.uploads = uploads;
        this.catalog = catalog;
        this.clock = clock;
        this.bodies = bodies;
    }

    public record SurveyItemJson(
            @Schema(description = "The series' key.") String series,

            @Schema(description = "What the survey's files call it.")
            String label,

            Optional<String> target,
            Optional<Double> weight,
            @Schema(description = "The id of a person.") Optional<Long> owner,
            boolean retired) {
        static SurveyItemJson of(SurveyItem item) {
            return new SurveyItemJson(
                    item.series().key(),
                    item.label(),
                    item.target().map(Target::label),
                    Fields.number(item.weight()),
                    item.ownerId(),
                    item.retired());
        }
    }

    public record SurveyItemInput(
            @Schema(description = "Leaves it out of later waves.")
            Optional<Boolean> retired) {}

    @Schema(description = "What an upload did. Series are named by their labels.")
    public record SurveyUploadJson(
            @Schema(description = "The period that most series of the file reach.")
            Optional<String> latest,

            int updated,
            int revisions,
            List<String> added,

            @Schema(description = "Those that had no value for `latest`.")
            List<String> missing,

            @Schema(description = "Why a series could not be read.")
            Map<String, String> failures,

            @Schema(description = "Values that should be checked. They were stored.")
            List<String> warnings,

            List<String> notes) {
        static SurveyUploadJson of(UploadEffect effect) {
            return new SurveyUploadJson(
                    effect.latest().map(Period::toString),
                    effect.updated(),
                    effect.revisions(),
                    effect.added(),
                    effect.missing(),
                    effect.failures().stream()
                            .collect(Collectors.toMap(
                                    SeriesSet.Failure::series, SeriesSet.Failure::problem, (first, second) -> first)),
                    effect.doubts(),
                    effect.notes());
        }
    }

    @GET
    @Path("series")
    @Operation(summary = "List a survey's series")
    public Listing<SurveyItemJson> listSurveySeries(
            @RestPath String key, @RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(
                items.search(surveys.byKey(key).id(), q, Optional.empty(), paging.request()), SurveyItemJson::of);
    }

    @PUT
    @Path("series/{series}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Add a series that nstar has to a survey, or retire it")
    public SurveyItemJson putSurveySeries(@RestPath String key, @RestPath String series, SurveyItemInput input) {
        long surveyId = surveys.byKey(key).id();
        SeriesInfo info = catalog.byKey(series);
        SurveyItem item = items.among(surveyId, List.of(info.id()))
                .getOrDefault(info.id(), SurveyItem.of(info, info.name()))
                .retired(input.retired().orElse(false));
        setup.put(caller.actor(), surveyId, List.of(item));
        return SurveyItemJson.of(item);
    }

    @POST
    @Path("values")
    @Consumes({Uploads.CSV, Uploads.TSV, Uploads.XLSX, MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(
            summary = "Import a file of many series",
            description = "Series that the survey lacks are made, in `unit`. Importing it again changes nothing.")
    public SurveyUploadJson uploadSurveyValues(
            @RestPath String key,
            @RestQuery @Nullable String unit,
            @RestQuery @Nullable Integer releaseLagDays,
            @RestQuery boolean missingAreZero,
            @BeanParam ImportOptions options,
            Uploads.Body file) {
        Survey survey = surveys.byKey(key);
        return store(
                key,
                SurveyFiles.NONE.withValues(
                        bodies.admit(file),
                        uploads.fitted(survey.id(), options.choices()),
                        Optional.of(survey.frequency()),
                        clock.now()),
                new SurveyUploads.Options(
                        Optional.ofNullable(unit), Optional.ofNullable(releaseLagDays), missingAreZero));
    }

    @POST
    @Path("items")
    @Consumes({Uploads.CSV, Uploads.TSV, Uploads.XLSX, MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(summary = "Import a table of weights, owners, targets and bounds")
    public SurveyUploadJson uploadSurveyItems(
            @RestPath String key, @BeanParam ImportOptions options, Uploads.Body file) {
        return store(
                key,
                SurveyFiles.NONE.withItems(bodies.admit(file), options.choices()),
                new SurveyUploads.Options(Optional.empty(), Optional.empty(), false));
    }

    private SurveyUploadJson store(String key, SurveyFiles files, SurveyUploads.Options options) {
        Survey survey = surveys.byKey(key);
        UploadEffect effect = uploads.preview(survey, files);
        QuarkusTransaction.joiningExisting()
                .timeout(SurveyUploads.LONGEST_SECONDS)
                .run(() -> uploads.store(caller.actor(), survey.id(), files, options));
        return SurveyUploadJson.of(effect);
    }
}
