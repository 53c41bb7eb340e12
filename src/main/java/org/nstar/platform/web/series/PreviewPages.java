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
import jakarta.ws.rs.core.UriInfo;
import java.util.Optional;
import java.util.UUID;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.BaseChoice;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.ImportDrafts;
import org.nstar.platform.forecasting.series.ImportDrafts.Draft;
import org.nstar.platform.forecasting.series.ImportPreview;
import org.nstar.platform.forecasting.series.Imports;
import org.nstar.platform.forecasting.series.NewSeries;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.operator.round.TouchedPages;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Asks what a file or feed leaves open, shows what it would change, and imports it once the operator agrees. */
@Path(SeriesPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PreviewPages {
    private static final String DRAFT = "{key}/imports/{id}";

    @CheckedTemplate(basePath = "series")
    static class Templates {
        static native TemplateInstance ask(DraftView draft, AmbiguousInputException doubt);

        static native TemplateInstance unreadable(DraftView draft, String cause);

        static native TemplateInstance preview(DraftView draft, ImportPreviewView view, Form form);
    }

    private final SeriesCatalog catalog;
    private final Observations observations;
    private final ImportDrafts drafts;
    private final Imports imports;
    private final Caller caller;
    private final ProductClock clock;
    private final TouchedPages touched;

    PreviewPages(
            SeriesCatalog catalog,
            Observations observations,
            ImportDrafts drafts,
            Imports imports,
            Caller caller,
            ProductClock clock,
            TouchedPages touched) {
        this.catalog = catalog;
        this.observations = observations;
        this.drafts = drafts;
        this.imports = imports;
        this.caller = caller;
        this.clock = clock;
        this.touched = touched;
    }

    static String path(String key, UUID draft) {
        return SeriesPages.PATH + "/" + key + "/imports/" + draft;
    }

    @GET
    @Path(DRAFT)
    public TemplateInstance show(UUID id, UriInfo address) {
        return page(
                drafts.find(id)
                        .orElseThrow(() -> Refusal.notFound(
                                "import waiting to be checked. It was finished or cancelled, or has lapsed")),
                Form.of(address.getQueryParameters()));
    }

    @POST
    @Path(DRAFT)
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response confirm(UUID id, Form form) {
        Optional<Draft> draft = drafts.find(id);
        if (draft.isEmpty()) {
            return Pages.redirect(SeriesPages.PATH, "That import was already finished or cancelled, or has expired.");
        }
        return draft.get().seriesId().isPresent() ? add(draft.get(), form) : create(draft.get(), form);
    }

    @POST
    @Path(DRAFT + "/cancel")
    public Response cancel(UUID id) {
        String back =
                drafts.find(id).flatMap(this::series).map(SeriesPages::path).orElse(SeriesPages.PATH);
        drafts.discard(id);
        return Pages.redirect(back, "Import cancelled.");
    }

    private Response create(Draft draft, Form form) {
        NewSeries wanted = new NewSeries(
                form.required("name"),
                form.required("unit"),
                form.whole("releaseLagDays", 0, SeriesInfo.LONGEST_LAG_DAYS));
        return form.submit(
                () -> Pages.redirect(
                        SeriesPages.path(drafts.confirmNew(caller.actor(), draft, choices(form), wanted)),
                        "Series created. You can now ask a question about it."),
                () -> page(draft, form));
    }

    private Response add(Draft draft, Form form) {
        int revision = form.whole("revision", 0, Integer.MAX_VALUE);
        return form.submit(
                () -> {
                    SeriesInfo series = series(draft).orElseThrow();
                    ImportPreview done = drafts.confirm(caller.actor(), draft, choices(form), base(form), revision);
                    Optional<String> mended = done.revised().isEmpty() ? Optional.empty() : touched.after(series);
                    return Pages.redirect(mended.orElse(SeriesPages.path(series)), "Imported: " + done.summary() + ".");
                },
                () -> page(draft, form));
    }

    private TemplateInstance page(Draft draft, Form form) {
        Optional<SeriesInfo> series = series(draft);
        DraftView view = DraftView.of(draft, series, choices(form));
        try {
            Delivery delivery = drafts.read(draft, choices(form));
            // Read first, so that a change during the preview makes the confirmation fail and never pass.
            long revision = draft.seriesId().map(observations::revision).orElse(0L);
            ImportPreview preview = draft.seriesId()
                    .map(id -> imports.preview(id, delivery, base(form)))
                    .orElseGet(() -> imports.previewNew(delivery));
            if (form.values("releaseLagDays").isEmpty()) {
                form.with(
                        "releaseLagDays",
                        SeriesInfo.usualLagDays(preview.after().frequency()));
            }
            String unit = series.map(SeriesInfo::unit).orElse("");
            return Templates.preview(
                    view,
                    new ImportPreviewView(delivery, preview, unit, base(form), revision, preview.doubts(clock.now())),
                    form);
        } catch (AmbiguousInputException doubt) {
            return Templates.ask(view.without(doubt.choice()), doubt);
        } catch (InvalidInputException e) {
            return Templates.unreadable(view, String.valueOf(e.getMessage()));
        }
    }

    private Optional<SeriesInfo> series(Draft draft) {
        return draft.seriesId().map(catalog::get);
    }

    private static Choices choices(Form form) {
        Choices choices = Choices.NONE;
        for (Choice choice : Choice.values()) {
            choices = choices.with(choice, form.text(choice.key()));
        }
        return choices;
    }

    private static BaseChoice base(Form form) {
        return form.text("base").isEmpty() ? BaseChoice.DETECT : form.choice("base", BaseChoice.class);
    }
}
