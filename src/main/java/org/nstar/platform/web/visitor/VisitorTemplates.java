package org.nstar.platform.web.visitor;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.web.page.DistributionRecordView;

@CheckedTemplate(basePath = "visitor")
final class VisitorTemplates {
    private VisitorTemplates() {}

    static native TemplateInstance home(Page<LatestForecast> forecasts, List<Survey> surveys, String search);

    static native TemplateInstance question(
            LatestForecast current,
            Performance performance,
            Page<PublishedRound> rounds,
            Story story,
            Chance chance,
            Optional<DistributionRecordView> distributions);

    static native TemplateInstance round(ForecastBreakdown breakdown, Story story, Chance chance);

    static native TemplateInstance embed(Story story);
}
