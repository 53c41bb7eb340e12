package org.nstar.platform.web.series;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.forecasting.series.FeedSources;
import org.nstar.platform.forecasting.series.ImportDrafts;
import org.nstar.platform.forecasting.series.ReadyMade;
import org.nstar.platform.forecasting.series.ReadyMadeSeries;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;

/** Asks where values come from: a file, a feed or a ready-made series. The key {@code new} means a new series. */
@Path(SeriesPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SourcePages {
    static final String NEW = "new";

    @CheckedTemplate(basePath = "series")
    static class Templates {
        static native TemplateInstance source(Options options, Form upload, Form feed, Form readyMade);
    }

    /** What the page offers. A demo has no providers, and an existing series no ready-made ones. */
    public record Options(
            @Nullable SeriesInfo series, String path, List<FeedProvider> providers, List<ReadyMade> readyMade) {}

    private final SeriesCatalog catalog;
    private final ImportDrafts drafts;
    private final FeedSources sources;
    private final ReadyMadeSeries readyMade;
    private final Installation installation;
    private final Caller caller;

    SourcePages(
            SeriesCatalog catalog,
            ImportDrafts drafts,
            FeedSources sources,
            ReadyMadeSeries readyMade,
            Installation installation,
            Caller caller) {
        this.catalog = catalog;
        this.drafts = drafts;
        this.sources = sources;
        this.readyMade = readyMade;
        this.installation = installation;
        this.caller = caller;
    }

    @GET
    @Path(NEW)
    public TemplateInstance forNewSeries() {
        return choose(NEW);
    }

    @GET
    @Path("{key}/import")
    public TemplateInstance choose(String key) {
        return Templates.source(options(key), Form.blank(), usualFeed(), Form.blank());
    }

    @POST
    @Path("{key}/upload")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(String key, @RestForm @Nullable FileUpload file) {
        Form form = Form.blank();
        return form.submit(
                () -> toPreview(key, stage(key, file)),
                () -> Templates.source(options(key), form, usualFeed(), Form.blank()));
    }

    @POST
    @Path("{key}/feed")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response feed(String key, Form form) {
        String provider = form.required("provider");
        String source = form.required("source");
        int minutes = form.whole("everyMinutes", FeedSettings.FEWEST_MINUTES, FeedSettings.MOST_MINUTES);
        return form.submit(
                () -> toPreview(
                        key, drafts.ofFeed(seriesId(key), new FeedSettings(provider, source, Choices.NONE, minutes))),
                () -> Templates.source(options(key), Form.blank(), form, Form.blank()));
    }

    @POST
    @Path(NEW + "/ready-made")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response addReadyMade(Form form) {
        return form.submit(
                () -> {
                    SeriesInfo series = readyMade.create(caller.actor(), form.text("offer"));
                    return Pages.redirect(SeriesPages.path(series), series.name() + " is set up, with its feed.");
                },
                () -> Templates.source(options(NEW), Form.blank(), usualFeed(), form));
    }

    private UUID stage(String key, @Nullable FileUpload file) {
        return drafts.ofFile(seriesId(key), UploadedFile.required("file", file));
    }

    private Options options(String key) {
        Optional<SeriesInfo> series = series(key);
        boolean demo = installation.isDemo();
        return new Options(
                series.orElse(null),
                SeriesPages.PATH + "/" + key,
                demo ? List.of() : sources.providers(),
                demo || series.isPresent() ? List.of() : readyMade.all());
    }

    private Optional<SeriesInfo> series(String key) {
        return key.equals(NEW) ? Optional.empty() : Optional.of(catalog.byKey(key));
    }

    private Optional<Long> seriesId(String key) {
        return series(key).map(SeriesInfo::id);
    }

    private static Response toPreview(String key, UUID draft) {
        return Pages.redirect(PreviewPages.path(key, draft));
    }

    private static Form usualFeed() {
        return Form.blank().with("provider", "fred").with("everyMinutes", FeedSettings.USUAL_MINUTES);
    }
}
