package org.nstar.platform.web.research;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Page;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.research.Findings;
import org.nstar.platform.research.Standings;
import org.nstar.platform.web.page.Pages;

/** Questions and their published rounds, as a researcher sees them. */
@Path("/research")
@RolesAllowed({"operator", "researcher"})
@Produces(MediaType.TEXT_HTML)
public class ResearchPages {
    private static final int ROUNDS_A_PAGE = 12;

    private final Findings findings;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final PoolNames pools;

    ResearchPages(Findings findings, Questions questions, SeriesCatalog catalog, PoolNames pools) {
        this.findings = findings;
        this.questions = questions;
        this.catalog = catalog;
        this.pools = pools;
    }

    @GET
    public TemplateInstance questions(@RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        return ResearchTemplates.questions(findings.questions(q, Page.Request.after(cursor)), !q.isBlank());
    }

    @GET
    @Path("questions/{key}")
    public TemplateInstance question(
            @RestPath String key, @RestQuery @DefaultValue("") String against, @RestQuery @Nullable String cursor) {
        Question question = questions.byKey(key);
        Wording wording = wording(question);
        Standings standings = findings.standings(question);
        return ResearchTemplates.question(
                new StandingsView(question, wording, standings, standings.contender(against)),
                findings.rounds(question, Pages.request(cursor, ROUNDS_A_PAGE))
                        .map(round -> new PublishedRoundView(question, wording, round, pools)));
    }

    @GET
    @Path("questions/{key}/rounds/{origin}")
    public TemplateInstance round(@RestPath String key, @RestPath String origin, @RestQuery @Nullable String cursor) {
        Question question = questions.byKey(key);
        Round round = findings.round(question, Period.parse(origin));
        return ResearchTemplates.round(
                new PublishedRoundView(question, wording(question), round, pools),
                findings.responses(round.id(), Page.Request.after(cursor)));
    }

    private Wording wording(Question question) {
        return Wording.of(question.subject(), catalog.get(question.subject().seriesId()));
    }
}
