package org.nstar.platform.web.api.series;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Words;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.db.Page;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.Imports;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.ImportOptions;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.Uploads;
import org.nstar.platform.web.api.ValueJson;
import org.nstar.platform.web.security.Caller;

/** Series, and the values that are read from them or sent to them. */
@Path("/api/v1/operator/series")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: series")
public class SeriesRoutes {
    private final Caller caller;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Imports imports;
    private final ProductClock clock;
    private final Uploads uploads;

    SeriesRoutes(
            Caller caller,
            SeriesCatalog catalog,
            Observations observations,
            Imports imports,
            ProductClock clock,
            Uploads uploads) {
        this.caller = caller;
        this.catalog = catalog;
        this.observations = observations;
        this.imports = imports;
        this.clock = clock;
        this.uploads = uploads;
    }

    public record SeriesJson(
            String key, String name, String unit, String frequency, int releaseLagDays, Optional<BoundsJson> bounds) {}

    @Schema(description = "What is stated of a series' values. Whatever is left out is assumed from its history.")
    public record BoundsJson(
            Optional<Double> min,
            Optional<Double> max,

            @Schema(description = "Whether its values are whole numbers.")
            Optional<Boolean> count,

            @Schema(description = "In place of `min`: it can be negative, though it never has been.")
            Optional<Boolean> noFloor) {
        static BoundsJson of(StatedBounds bounds) {
            return new BoundsJson(
                    Fields.number(bounds.min()),
                    Fields.number(bounds.max()),
                    bounds.count(),
                    Double.isInfinite(bounds.min().orElse(0)) ? Optional.of(true) : Optional.empty());
        }

        StatedBounds stated() {
            boolean lifted = noFloor.orElse(false);
            if (lifted && min.isPresent()) {
                throw Refusal.invalid("bounds.noFloor", "Give either 'min' or 'noFloor'.");
            }
            return Fields.reading(
                    "bounds",
                    () -> new StatedBounds(
                            lifted
                                    ? OptionalDouble.of(Double.NEGATIVE_INFINITY)
                                    : min.stream().mapToDouble(least -> least).findAny(),
                            max.stream().mapToDouble(greatest -> greatest).findAny(),
                            count));
        }
    }

    public record SeriesInput(
            String name,
            String unit,

            @Schema(description = "weekly, monthly, quarterly or annual.")
            String frequency,

            @Schema(description = "How long after a period's end its value usually comes out.")
            Optional<Integer> releaseLagDays,

            Optional<BoundsJson> bounds) {}

    public record SeriesChanges(
            Optional<String> name,
            Optional<String> unit,
            Optional<Integer> releaseLagDays,

            @Schema(description = "Replaces them as a whole, so `{}` removes them.")
            Optional<BoundsJson> bounds) {}

    public record ValuesInput(List<ValueJson> values) {}

    public record ObservationJson(
            String period,
            double value,
            Instant knownAt,

            @Schema(description = "How `knownAt` is known: vintage, fetch, assumed or, in a demo, replayed.")
            String basis) {

        static ObservationJson of(Observation seen) {
            return new ObservationJson(
                    seen.period().toString(), seen.value(), seen.knownAt(), Words.label(seen.basis()));
        }
    }

    @GET
    @Operation(summary = "List the series, newest first")
    public Listing<SeriesJson> listSeries(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(catalog.search(q, paging.request()), this::json);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = SeriesJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Transactional
    @Operation(summary = "Create a series, as yet without values")
    public SeriesJson createSeries(SeriesInput input) {
        Frequency frequency = Fields.choice("frequency", input.frequency(), Frequency.class);
        int lag = input.releaseLagDays().orElse(SeriesInfo.usualLagDays(frequency));
        return bounded(catalog.create(caller.actor(), input.name(), input.unit(), frequency, lag), input.bounds());
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a series")
    public SeriesJson getSeries(@RestPath String key) {
        return json(catalog.byKey(key));
    }

    @PATCH
    @Path("{key}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Transactional
    @Operation(summary = "Change a series' name, unit, release lag or bounds")
    public SeriesJson editSeries(@RestPath String key, SeriesChanges changes) {
        SeriesInfo series = catalog.byKey(key);
        return bounded(
                catalog.edit(
                        caller.actor(),
                        series.id(),
                        changes.name().orElse(series.name()),
                        changes.unit().orElse(series.unit()),
                        changes.releaseLagDays().orElse(series.releaseLagDays())),
                changes.bounds());
    }

    @GET
    @Path("{key}/observations")
    @Operation(summary = "List each period's value as known now, or at the time `asOf`, oldest first")
    public Listing<ObservationJson> listObservations(
            @RestPath String key, @RestQuery @Nullable String asOf, @BeanParam Paging paging) {
        Page.Request page = paging.request();
        List<Observation> found = observations
                .history(catalog.byKey(key).id())
                .observationsAsOf(asOf == null ? clock.now() : instant(asOf))
                .values()
                .stream()
                .filter(seen -> seen.period().index() > page.above())
                .limit(page.fetch())
                .toList();
        return Listing.of(Page.of(found, page, seen -> seen.period().index()), ObservationJson::of);
    }

    @GET
    @Path("{key}/observations/{period}")
    @Operation(summary = "List a period's first release and its revisions")
    public Listing<ObservationJson> listReleases(@RestPath String key, @RestPath String period) {
        SeriesInfo series = catalog.byKey(key);
        return Listing.whole(
                observations.releases(series.id(), periodOf(series, "period", period)), ObservationJson::of);
    }

    @POST
    @Path("{key}/observations")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Add or revise values",
            description = "They are dated as those of an uploaded file are. `base` is detect, same or new.")
    public ImportJson addObservations(
            @RestPath String key, @RestQuery @DefaultValue("detect") String base, ValuesInput input) {
        SeriesInfo series = catalog.byKey(key);
        return store(
                series,
                new Delivery(values(series, input.values()), new TreeMap<>(), List.of(), Optional.empty()),
                base);
    }

    @POST
    @Path("{key}/upload")
    @Consumes({Uploads.CSV, Uploads.TSV, Uploads.XLSX, MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(
            summary = "Import a file",
            description = "Importing it again changes nothing. `base` is detect, same or new.")
    public ImportJson uploadSeries(
            @RestPath String key,
            @RestQuery @DefaultValue("detect") String base,
            @BeanParam ImportOptions options,
            Uploads.Body file) {
        SeriesInfo series = catalog.byKey(key);
        return store(series, imports.read(series.id(), uploads.admit(file), options.choices()), base);
    }

    @POST
    @Path("{key}/upload/preview")
    @Consumes({Uploads.CSV, Uploads.TSV, Uploads.XLSX, MediaType.APPLICATION_OCTET_STREAM})
    @Operation(summary = "Show what importing a file would do, and store nothing")
    public ImportJson previewUpload(
            @RestPath String key,
            @RestQuery @DefaultValue("detect") String base,
            @BeanParam ImportOptions options,
            Uploads.Body file) {
        SeriesInfo series = catalog.byKey(key);
        Delivery delivery = imports.read(series.id(), uploads.admit(file), options.choices());
        return ImportJson.of(delivery, imports.preview(series.id(), delivery, ImportJson.base(base)), clock.now());
    }

    private SeriesJson bounded(SeriesInfo series, Optional<BoundsJson> bounds) {
        bounds.ifPresent(given -> catalog.setBounds(caller.actor(), series.id(), given.stated()));
        return json(series);
    }

    private SeriesJson json(SeriesInfo series) {
        return new SeriesJson(
                series.key(),
                series.name(),
                series.unit(),
                series.frequency().label(),
                series.releaseLagDays(),
                Optional.of(catalog.bounds(series.id()))
                        .filter(bounds -> !bounds.equals(StatedBounds.NONE))
                        .map(BoundsJson::of));
    }

    private ImportJson store(SeriesInfo series, Delivery delivery, String base) {
        return ImportJson.of(
                delivery,
                imports.store(caller.actor(), series.id(), delivery, ImportJson.base(base), "the API"),
                clock.now());
    }

    private static Series values(SeriesInfo series, List<ValueJson> given) {
        if (given.isEmpty()) {
            throw Refusal.invalid("values", "Give at least one value.");
        }
        Map<Period, Double> values = new HashMap<>();
        for (int i = 0; i < given.size(); i++) {
            String field = "values[" + i + "].period";
            Period period = periodOf(series, field, given.get(i).period());
            if (values.put(period, given.get(i).value()) != null) {
                throw Refusal.invalid(field, period + " comes twice. Give one value for each period.");
            }
        }
        return Series.of(values);
    }

    private static Period periodOf(SeriesInfo series, String field, String given) {
        Period period = series.frequency() == Frequency.WEEKLY
                ? Fields.reading(field, () -> Period.parseLabel(given))
                : Fields.period(field, given);
        if (period.frequency() != series.frequency()) {
            throw Refusal.invalid(
                    field,
                    period + " is not a " + series.frequency().unit() + ", and this series is "
                            + series.frequency().label() + ".");
        }
        return period;
    }

    private static Instant instant(String asOf) {
        try {
            return Instant.parse(asOf);
        } catch (DateTimeParseException e) {
            throw Refusal.invalid("asOf", "'asOf' must be a time such as 2026-03-01T12:00:00Z.");
        }
    }
}
