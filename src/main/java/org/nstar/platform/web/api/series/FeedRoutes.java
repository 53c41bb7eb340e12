package org.nstar.platform.web.api.series;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.forecasting.series.BaseChoice;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.forecasting.series.FeedSources;
import org.nstar.platform.forecasting.series.FeedStatus;
import org.nstar.platform.forecasting.series.Feeds;
import org.nstar.platform.forecasting.series.Imports;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.ImportOptions;
import org.nstar.platform.web.api.KeyedWrite;
import org.nstar.platform.web.security.Caller;

/** A series' feed. */
@Path("/api/v1/operator/series/{key}/feed")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: series")
public class FeedRoutes {
    private final Caller caller;
    private final SeriesCatalog catalog;
    private final FeedSources sources;
    private final Feeds feeds;
    private final Imports imports;
    private final KeyedWrite keyed;
    private final ProductClock clock;

    FeedRoutes(
            Caller caller,
            SeriesCatalog catalog,
            FeedSources sources,
            Feeds feeds,
            Imports imports,
            KeyedWrite keyed,
            ProductClock clock) {
        this.caller = caller;
        this.catalog = catalog;
        this.sources = sources;
        this.feeds = feeds;
        this.imports = imports;
        this.keyed = keyed;
        this.clock = clock;
    }

    public record FeedInput(
            @Schema(description = "bls, fred, sdmx or csv.") String provider,

            @Schema(description = "A BLS or FRED series ID, an SDMX flow and key, or an address.")
            String source,

            Optional<Integer> everyMinutes) {}

    public record FeedJson(
            @Schema(description = "Where the values come from, without any key.")
            String source,

            int everyMinutes,
            Instant lastSuccessAt,
            Instant dueAt,

            @Schema(description = "Present while the feed is failing or stale.")
            Optional<String> problem,

            Optional<String> fallback) {

        static FeedJson of(FeedStatus feed) {
            return new FeedJson(
                    feed.origin(),
                    feed.everyMinutes(),
                    feed.lastSuccessAt(),
                    feed.dueAt(),
                    feed.problem(),
                    feed.fallback());
        }
    }

    @GET
    @Operation(summary = "Read how a series' feed is doing")
    public FeedJson getFeed(@RestPath String key) {
        return FeedJson.of(feeds.status(catalog.byKey(key).id()).orElseThrow(() -> Refusal.notFound("feed")));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent(fetchesFirst = true)
    @Operation(summary = "Import a feed's values, and poll it from now on")
    public ImportJson connectFeed(
            @RestPath String key,
            @RestQuery @DefaultValue("detect") String base,
            @BeanParam ImportOptions options,
            FeedInput input) {
        long seriesId = catalog.byKey(key).id();
        BaseChoice choice = ImportJson.base(base);
        FeedSettings feed = settings(input, options);
        Delivery first = feeds.sample(feed);
        return keyed.commit(() -> ImportJson.of(
                first, feeds.importAndConnect(caller.actor(), seriesId, feed, first, choice), clock.now()));
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Show what a feed would import, and store nothing")
    public ImportJson previewFeed(
            @RestPath String key,
            @RestQuery @DefaultValue("detect") String base,
            @BeanParam ImportOptions options,
            FeedInput input) {
        long seriesId = catalog.byKey(key).id();
        Delivery first = feeds.sample(settings(input, options));
        return ImportJson.of(first, imports.preview(seriesId, first, ImportJson.base(base)), clock.now());
    }

    // It takes no key: a poll commits its lease before it fetches, and a repeat finds nothing new.
    @POST
    @Path("poll")
    @Operation(summary = "Poll the feed now", description = "A failure shows in `problem`.")
    public FeedJson pollFeed(@RestPath String key) {
        return FeedJson.of(feeds.pollNow(catalog.byKey(key).id()));
    }

    @DELETE
    @Idempotent
    @Operation(summary = "Disconnect the feed, and keep its values")
    public void disconnectFeed(@RestPath String key) {
        feeds.disconnect(caller.actor(), catalog.byKey(key).id());
    }

    private FeedSettings settings(FeedInput input, ImportOptions options) {
        FeedProvider provider = Fields.choice("provider", input.provider(), sources.providers(), FeedProvider::name);
        return new FeedSettings(
                provider.name(),
                input.source(),
                options.choices(),
                input.everyMinutes().orElse(FeedSettings.USUAL_MINUTES));
    }
}
