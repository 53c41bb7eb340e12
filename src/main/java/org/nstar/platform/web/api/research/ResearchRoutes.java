package org.nstar.platform.web.api.research;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.api.round.QuantileLevels;
import org.nstar.platform.web.api.round.QuestionJson;
import org.nstar.platform.web.api.round.RoundJson;
import org.nstar.platform.web.api.round.RoundJsonMapper;

/** Every question, internal ones included, with its rounds as far as they are published. */
@Path("/api/v1/research/questions")
@RolesAllowed({"researcher", "operator"})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Researcher")
public class ResearchRoutes {
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Rounds rounds;
    private final RoundJsonMapper views;

    ResearchRoutes(Questions questions, SeriesCatalog catalog, Rounds rounds, RoundJsonMapper views) {
        this.questions = questions;
        this.catalog = catalog;
        this.rounds = rounds;
        this.views = views;
    }

    @GET
    @Operation(summary = "List public and internal questions, oldest first")
    public Listing<QuestionJson> listResearchQuestions(
            @RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(
                questions.search(q, false, paging.request()),
                question ->
                        QuestionJson.of(question, catalog.get(question.subject().seriesId())));
    }

    @GET
    @Path("{key}/rounds")
    @Operation(
            summary = "List any question's rounds, newest first",
            description = "An unpublished round shows only its calendar.")
    public Listing<RoundJson> listResearchRounds(
            @RestPath String key, @BeanParam Paging paging, @BeanParam QuantileLevels wanted) {
        List<Double> levels = wanted.levels();
        return Listing.of(
                rounds.of(questions.byKey(key).id(), paging.request()), round -> views.forPublic(round, levels));
    }
}
