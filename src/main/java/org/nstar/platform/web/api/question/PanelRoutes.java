package org.nstar.platform.web.api.question;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.ImportOptions;
import org.nstar.platform.web.api.Uploads;
import org.nstar.platform.web.security.Caller;

/** Past responses that a question starts from. */
@Path("/api/v1/operator/questions/{key}/panels/{pool}")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: questions")
public class PanelRoutes {
    private final Caller caller;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Pools pools;
    private final Panels panels;
    private final Uploads uploads;
    private final Observations observations;
    private final ProductClock clock;

    PanelRoutes(
            Caller caller,
            Questions questions,
            SeriesCatalog catalog,
            Pools pools,
            Panels panels,
            Uploads uploads,
            Observations observations,
            ProductClock clock) {
        this.caller = caller;
        this.questions = questions;
        this.catalog = catalog;
        this.pools = pools;
        this.panels = panels;
        this.uploads = uploads;
        this.observations = observations;
        this.clock = clock;
    }

    public record PanelJson(
            @Schema(description = "How many imported responses the question now has, over all its pools.")
            long responses,

            @Schema(description = "How the file was understood.")
            List<String> notes) {}

    @PUT
    @Consumes({Uploads.CSV, Uploads.TSV, Uploads.XLSX, MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(summary = "Make a panel file the history of one of a question's pools")
    public PanelJson importPanel(
            @RestPath String key, @RestPath String pool, @BeanParam ImportOptions options, Uploads.Body file) {
        Question question = questions.byKey(key);
        long poolId = pools.withKey(pool).id();
        Question.Subject subject = question.subject();
        Source source = uploads.admit(file);
        Panel panel = Panels.keepable(PanelFiles.read(
                source,
                catalog.get(subject.seriesId()).frequency(),
                subject.target(),
                subject.horizon(),
                options.choices()));
        panels.replace(caller.actor(), question, poolId, panel, source.name());
        Panel checked = observations
                .asOf(subject.seriesId(), clock.now())
                .map(series -> PanelFit.noted(panel, series, subject.target(), subject.horizon()))
                .orElse(panel);
        return new PanelJson(panels.size(question.id()), checked.notes());
    }

    @DELETE
    @Idempotent
    @Operation(summary = "Remove the imported panel of one of a question's pools")
    public PanelJson removePanel(@RestPath String key, @RestPath String pool) {
        Question question = questions.byKey(key);
        panels.remove(caller.actor(), question, pools.withKey(pool).id());
        return new PanelJson(panels.size(question.id()), List.of());
    }
}
