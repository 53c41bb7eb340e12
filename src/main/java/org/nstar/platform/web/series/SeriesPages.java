package org.nstar.platform.web.series;

import io.quarkus.qute.CheckedTemplate;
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
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Figures;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Page;
import org.nstar.platform.forecasting.series.FeedStatus;
import org.nstar.platform.forecasting.series.Feeds;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Lets an operator browse series, their vintages and their feeds. */
@Path(SeriesPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SeriesPages {
    static final String PATH = "/operator/series";
    private static final String NO_FLOOR = "none";
    private static final int VALUES_PER_PAGE = 24;

    @CheckedTemplate(basePath = "series")
    static class Templates {
        static native TemplateInstance list(Page<SeriesView> all, boolean searched);

        static native TemplateInstance show(SeriesView view, Page<SeriesView.Value> values);

        static native TemplateInstance edit(SeriesInfo series, Form form);

        static native TemplateInstance releases(SeriesInfo series, Period period, List<SeriesView.Value> releases);
    }

    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Feeds feeds;
    private final ProductClock clock;
    private final Caller caller;

    SeriesPages(SeriesCatalog catalog, Observations observations, Feeds feeds, ProductClock clock, Caller caller) {
        this.catalog = catalog;
        this.observations = observations;
        this.feeds = feeds;
        this.clock = clock;
        this.caller = caller;
    }

    static String path(SeriesInfo series) {
        return PATH + "/" + series.key();
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return Templates.list(catalog.search(q, Page.Request.after(cursor)).map(this::view), !q.isBlank());
    }

    @GET
    @Path("{key}")
    public TemplateInstance show(String key, @RestQuery @Nullable String cursor) {
        SeriesView view = view(catalog.byKey(key));
        return Templates.show(
                view, view.values(new Page.Request(Page.Request.after(cursor).cursor(), VALUES_PER_PAGE)));
    }

    @GET
    @Path("{key}/periods/{label}")
    public TemplateInstance releases(String key, String label) {
        SeriesInfo series = catalog.byKey(key);
        Period period = Period.parse(label);
        List<SeriesView.Value> releases = observations.releases(series.id(), period).stream()
                .map(SeriesView.Value::of)
                .toList();
        if (releases.isEmpty()) {
            throw Refusal.notFound("observation");
        }
        return Templates.releases(series, period, releases);
    }

    @GET
    @Path("{key}/edit")
    public TemplateInstance edit(String key) {
        SeriesInfo series = catalog.byKey(key);
        return Templates.edit(series, filled(series));
    }

    @POST
    @Path("{key}/edit")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(String key, Form form) {
        SeriesInfo series = catalog.byKey(key);
        String name = form.required("name");
        String unit = form.required("unit");
        int lag = form.whole("releaseLagDays", 0, SeriesInfo.LONGEST_LAG_DAYS);
        Optional<Double> least = form.text("least").equalsIgnoreCase(NO_FLOOR)
                ? Optional.of(Double.NEGATIVE_INFINITY)
                : form.optionalNumber("least");
        Optional<Double> greatest = form.optionalNumber("greatest");
        Optional<Boolean> count = form.optional("count", "yes"::equals);
        return form.save(
                () -> filled(catalog.get(series.id())),
                () -> {
                    catalog.setBounds(
                            caller.actor(), series.id(), new StatedBounds(unboxed(least), unboxed(greatest), count));
                    catalog.setCredit(caller.actor(), series.id(), form.text("credit"));
                    return Pages.redirect(
                            path(catalog.edit(caller.actor(), series.id(), name, unit, lag)), "Series saved.");
                },
                () -> Templates.edit(series, form));
    }

    @POST
    @Path("{key}/feed/poll")
    public Response poll(String key) {
        SeriesInfo series = catalog.byKey(key);
        long before = observations.revision(series.id());
        FeedStatus feed = feeds.pollNow(series.id());
        if (feed.error().isPresent()) {
            return Pages.redirect(path(series));
        }
        boolean news = observations.revision(series.id()) > before;
        return Pages.redirect(path(series), news ? "New values were stored." : "The feed has nothing new.");
    }

    @POST
    @Path("{key}/feed/disconnect")
    public Response disconnect(String key) {
        SeriesInfo series = catalog.byKey(key);
        feeds.disconnect(caller.actor(), series.id());
        return Pages.redirect(path(series), "Feed disconnected. The values stay.");
    }

    private SeriesView view(SeriesInfo series) {
        return SeriesView.of(series, observations.history(series.id()), feeds.status(series.id()), clock.now());
    }

    private static OptionalDouble unboxed(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    private static String written(OptionalDouble bound) {
        return bound.stream()
                .mapToObj(value -> value == Double.NEGATIVE_INFINITY
                        ? NO_FLOOR
                        : Double.isFinite(value) ? Figures.plain(value) : "")
                .findAny()
                .orElse("");
    }

    private Form filled(SeriesInfo series) {
        StatedBounds bounds = catalog.bounds(series.id());
        return Form.blank()
                .with("least", written(bounds.min()))
                .with("greatest", written(bounds.max()))
                .with("count", bounds.count().map(whole -> whole ? "yes" : "no").orElse(""))
                .with("name", series.name())
                .with("unit", series.unit())
                .with("credit", catalog.credit(series.id()))
                .with("releaseLagDays", series.releaseLagDays())
                .asStored();
    }
}
