package org.nstar.platform.web.operator.survey;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.report.AddedValue;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.WaveStatus;
import org.nstar.platform.web.forecaster.GridForm;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.workflow.setup.UploadEffect;

@CheckedTemplate(basePath = "surveys", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
final class SurveyTemplates {
    private SurveyTemplates() {}

    static native TemplateInstance list(Page<SurveyPages.Listed> all, boolean searched);

    static native TemplateInstance upload(@Nullable Survey survey, List<SeriesInfo> existing, Form form);

    static native TemplateInstance ask(
            String path, Map<String, List<String>> earlier, String field, AmbiguousInputException doubt);

    static native TemplateInstance create(String path, UploadEffect effect, SurveyFormView view, Form form);

    static native TemplateInstance confirm(String path, Survey survey, UploadEffect effect, Form form);

    static native TemplateInstance edit(Survey survey, SurveyFormView view, Form form);

    static native TemplateInstance overview(SurveyOverview view, Page<WaveStatus> waves);

    static native TemplateInstance forecasts(Survey survey, Page<ItemForecasts> items);

    static native TemplateInstance series(Survey survey, Page<SurveyPages.Described> items);

    static native TemplateInstance valueAdded(Survey survey, String by, Page<AddedValue> lines);

    static native TemplateInstance wave(WaveView view, Page<WaveView.Line> lines);

    static native TemplateInstance keyIn(String path, Person person, GridForm grid, Form form);

    static native TemplateInstance working(Round round);

    static native TemplateInstance hub(List<Survey> hubs, Form form);
}
