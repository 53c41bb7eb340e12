package org.nstar.platform.web.visitor;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;
import org.nstar.platform.web.page.Pages;

/** The published forecasts of public surveys, and the report of each wave. */
@Path("/")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class PublicSurveyPages {
    private static final int SERIES_A_PAGE = 12;
    private static final int WAVES_LISTED = 12;

    @CheckedTemplate(basePath = "visitor", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance survey(
                Survey survey, Page<SeriesPath> paths, List<WaveStatus> waves, String search, Story story);

        static native TemplateInstance waveReport(
                Survey survey,
                WaveStatus wave,
                Page<SeriesPath> paths,
                String back,
                String download,
                boolean sawMachine,
                Optional<Story> shared);
    }

    private final Surveys surveys;
    private final SeriesPaths paths;
    private final WaveProgress waves;
    private final Stories stories;
    private final PublishedRounds rounds;

    PublicSurveyPages(Surveys surveys, SeriesPaths paths, WaveProgress waves, Stories stories, PublishedRounds rounds) {
        this.surveys = surveys;
        this.paths = paths;
        this.waves = waves;
        this.stories = stories;
        this.rounds = rounds;
    }

    @GET
    @Path("surveys/{key}")
    public TemplateInstance survey(
            @RestPath String key, @RestQuery @DefaultValue("") String q, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.publicByKey(key);
        return Templates.survey(
                survey,
                paths.of(survey, Optional.empty(), q, Pages.request(cursor, SERIES_A_PAGE)),
                waves.withForecasts(survey, Page.Request.first(WAVES_LISTED)).items(),
                q,
                stories.of(survey, "", 1));
    }

    @GET
    @Path("surveys/{key}/waves/{id}")
    public TemplateInstance report(@RestPath String key, @RestPath long id, @RestQuery @Nullable String cursor) {
        Survey survey = surveys.publicByKey(key);
        return report(
                survey,
                id,
                cursor,
                "/surveys/" + survey.key(),
                "/api/v1/surveys/" + survey.key() + "/forecasts/download");
    }

    /** Operators get the same report, also of an internal survey, with their own way back and address for downloads. */
    public TemplateInstance report(Survey survey, long id, @Nullable String cursor, String back, String download) {
        return Templates.waveReport(
                survey,
                waves.getPublished(survey, id),
                paths.of(survey, Optional.of(id), "", Page.Request.after(cursor)),
                back,
                download + "?wave=" + id + "&format=",
                rounds.anySawMachineIn(id),
                survey.isPublic() ? Optional.of(stories.ofWave(survey, id)) : Optional.empty());
    }
}
