package org.nstar.platform.web.forecaster;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.forecasting.round.Briefing;
import org.nstar.platform.forecasting.round.Leaderboard;
import org.nstar.platform.forecasting.round.OwnEarnings;
import org.nstar.platform.forecasting.round.OwnResult;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.DistributionRecordView;
import org.nstar.platform.web.page.Form;

@CheckedTemplate(basePath = "forecaster", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
final class ForecasterTemplates {
    private ForecasterTemplates() {}

    static native TemplateInstance tasks(Page<TaskPages.Listed> tasks, String search, boolean inAPool);

    static native TemplateInstance task(
            Task task, AskedRound asked, TaskPrompt prompt, DistributionFields fields, Briefing briefing, Form form);

    static native TemplateInstance taskGone(Form form, String typed, List<TypedRow> rows, Refusal.NextStep next);

    static native TemplateInstance results(
            Progress progress, Page<OwnResult> results, String search, Optional<DistributionRecordView> distributions);

    static native TemplateInstance result(OwnResult result, Comparison comparison, ResponsePay pay);

    static native TemplateInstance earnings(
            List<OwnEarnings.Totals> totals,
            Page<OwnEarnings.Line> lines,
            String search,
            boolean needsDetails,
            boolean isForecaster);

    static native TemplateInstance leaderboard(
            List<Leaderboard.Standing> standings, boolean listed, int fewest, int latest);

    static native TemplateInstance practice(TaskPrompt prompt, Form form);

    static native TemplateInstance practiceResult(TaskPrompt prompt, Comparison comparison);

    static native TemplateInstance noPractice();
}
