package org.nstar.platform.web.operator.question;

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
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.format.NumberFormats;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.forecasting.question.PanelDrafts;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.Previews;

/** Imports past responses for a question: upload, answer what the file leaves open, check, confirm. */
@Path(QuestionPages.PATH + "/{key}/panel")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PanelPages {

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance panel(Question question, List<Pool> pools, Form form);

        static native TemplateInstance panelDoubt(Upload upload, AmbiguousInputException doubt);

        static native TemplateInstance panelCheck(Upload upload, PanelView view);

        static native TemplateInstance panelEstimates(Question question, List<PoolView> pools, String status);
    }

    /** A kept file, with the answers given about it so far. */
    public record Upload(PanelDrafts.Draft draft, Map<String, String> answers) {
        public String back() {
            return path(draft.question());
        }

        public String here() {
            return back() + "/" + draft.id();
        }
    }

    private final Questions questions;
    private final PanelDrafts drafts;
    private final Pools pools;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final ProductClock clock;
    private final Caller caller;
    private final Panels panels;
    private final Previews previews;
    private final Budgets budgets;
    private final Memberships memberships;

    PanelPages(
            Questions questions,
            PanelDrafts drafts,
            Pools pools,
            SeriesCatalog catalog,
            Observations observations,
            ProductClock clock,
            Caller caller,
            Panels panels,
            Previews previews,
            Budgets budgets,
            Memberships memberships) {
        this.questions = questions;
        this.drafts = drafts;
        this.pools = pools;
        this.catalog = catalog;
        this.observations = observations;
        this.clock = clock;
        this.caller = caller;
        this.panels = panels;
        this.previews = previews;
        this.budgets = budgets;
        this.memberships = memberships;
    }

    @GET
    public TemplateInstance choose(String key) {
        return page(questions.byKey(key), Form.blank());
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(String key, @RestForm @Nullable String pool, @RestForm @Nullable FileUpload file) {
        Question question = questions.byKey(key);
        Form form = Form.blank().with("pool", pool);
        long poolId = form.required("pool", QuestionForm::whole).orElse(0L);
        return form.submit(
                () -> Pages.redirect(path(question) + "/" + keep(question, poolId, file)), () -> page(question, form));
    }

    @GET
    @Path("{draftId}")
    public Response check(String key, String draftId, UriInfo address) {
        Question question = questions.byKey(key);
        PanelDrafts.Draft draft = drafts.get(question, draftId);
        Choices choices = choices(Form.of(address.getQueryParameters()));
        Form again = Form.blank().with("pool", draft.poolId());
        return again.submit(() -> Pages.show(read(draft, choices)), () -> page(question, again));
    }

    @POST
    @Path("{draftId}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response confirm(String key, String draftId, Form form) {
        PanelDrafts.Draft draft = drafts.get(questions.byKey(key), draftId);
        Panel panel = drafts.read(draft, choices(form));
        drafts.confirm(caller.actor(), draft, panel);
        return Pages.redirect(
                QuestionPages.path(draft.question()),
                "Imported " + NumberFormats.counted(panel.entries().size(), "response")
                        + ". They count from the next round on.");
    }

    @POST
    @Path("remove")
    public Response remove(String key, @RestQuery long pool) {
        Question question = questions.byKey(key);
        panels.remove(caller.actor(), question, pool);
        return Pages.redirect(
                QuestionPages.path(question),
                "The panel is removed. Rounds that were decided with it stay as they are.");
    }

    /** What the next round will start from. The first call replays the machine at the panel's origins, so it is polled. */
    @GET
    @Path("estimates")
    public TemplateInstance estimates(String key) {
        Question question = questions.byKey(key);
        Previews.Status status = previews.once(
                "panel " + question.id(),
                question,
                budgets.balance(question.fund(), clock.now()).budget());
        if (!(status instanceof Previews.Ready ready)) {
            return Templates.panelEstimates(
                    question, List.of(), status instanceof Previews.Unavailable no ? no.reason() : "");
        }
        SeriesInfo series = catalog.get(question.subject().seriesId());
        Period origin =
                observations.asOf(series.id(), clock.now()).orElseThrow().last();
        return Templates.panelEstimates(
                question,
                PoolView.of(
                        question,
                        memberships.headcounts(),
                        Map.of(origin, ready.next()),
                        Wording.of(question.subject(), series)),
                "The question asks no pool.");
    }

    private TemplateInstance read(PanelDrafts.Draft draft, Choices choices) {
        Upload upload = new Upload(draft, choices.toKeys());
        Question.Subject subject = draft.question().subject();
        try {
            return Templates.panelCheck(
                    upload,
                    new PanelView(
                            drafts.read(draft, choices),
                            pools.get(draft.poolId()),
                            Wording.of(subject, catalog.get(subject.seriesId())),
                            observations.asOf(subject.seriesId(), clock.now())));
        } catch (AmbiguousInputException doubt) {
            return Templates.panelDoubt(upload, doubt);
        }
    }

    private UUID keep(Question question, long poolId, @Nullable FileUpload file) {
        return drafts.keep(question, poolId, UploadedFile.required("file", file));
    }

    private TemplateInstance page(Question question, Form form) {
        List<Pool> own = question.terms().hiring().pools().stream()
                .map(offer -> pools.get(offer.poolId()))
                .toList();
        return Templates.panel(question, own, form);
    }

    private static Choices choices(Form form) {
        return Choices.fromKeys(
                Stream.of(Choice.values()).collect(Collectors.toMap(Choice::key, choice -> form.value(choice.key()))));
    }

    private static String path(Question question) {
        return QuestionPages.path(question) + "/panel";
    }
}
