package org.nstar.platform.web.visitor;

import org.nstar.platform.web.page.DistributionRecordView;
import java.util.Optional;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.round.PublishedRound;

@CheckedTemplate(basePath = "visitor")
final class VisitorTemplates {
    private VisitorTemplates() {}

    static native TemplateInstance home(Page<LatestForecast> forecasts, List<Survey> surveys, String search);

    static native TemplateInstance question(
            LatestForecast current, Performance performance, Page<PublishedRound> rounds, Story story, Chance chance, Optional<DistributionRecordView> distributions);

    static native TemplateInstance round(ForecastBreakdown breakdown, Story story);

    static native TemplateInstance embed(Story story);
}
