package org.nstar.platform.web.operator.round;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.workflow.Mending;

/** Lists the rounds that a revision of a series, or of a survey's series, has touched, and offers to mend each. */
@Path(TouchedPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class TouchedPages {
    static final String PATH = "/operator/touched";

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance touched(
                String name, String back, List<Mending.TouchedItem> touched, boolean isCut);
    }

    private final Mending mending;
    private final SeriesCatalog catalog;
    private final Surveys surveys;
    private final Questions questions;

    TouchedPages(Mending mending, SeriesCatalog catalog, Surveys surveys, Questions questions) {
        this.mending = mending;
        this.catalog = catalog;
        this.surveys = surveys;
        this.questions = questions;
    }

    /** Where an import that revised values should lead, if any round is touched. */
    public Optional<String> after(SeriesInfo series) {
        return pathIfAny(List.of(series.id()), "/series/" + series.key());
    }

    public Optional<String> after(Survey survey) {
        return pathIfAny(seriesOf(survey), "/surveys/" + survey.key());
    }

    @GET
    @Path("series/{key}")
    public TemplateInstance ofSeries(String key) {
        SeriesInfo series = catalog.byKey(key);
        return page(series.name(), "/operator/series/" + series.key(), List.of(series.id()));
    }

    @GET
    @Path("surveys/{key}")
    public TemplateInstance ofSurvey(String key) {
        Survey survey = surveys.byKey(key);
        return page(survey.title(), survey.operatorPath(), seriesOf(survey));
    }

    private Optional<String> pathIfAny(List<Long> seriesIds, String tail) {
        return mending.touched(seriesIds).isEmpty() ? Optional.empty() : Optional.of(PATH + tail);
    }

    private TemplateInstance page(String name, String back, List<Long> seriesIds) {
        List<Mending.TouchedItem> touched = mending.touched(seriesIds);
        return Templates.touched(name, back, touched, touched.size() == Mending.MOST);
    }

    private List<Long> seriesOf(Survey survey) {
        return questions.of(survey).stream()
                .map(question -> question.subject().seriesId())
                .distinct()
                .toList();
    }
}
