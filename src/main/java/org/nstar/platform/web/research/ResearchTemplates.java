package org.nstar.platform.web.research;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.research.BacktestJob;
import org.nstar.platform.research.Findings;
import org.nstar.platform.research.Scoreboards;
import org.nstar.platform.web.page.Form;

@CheckedTemplate(basePath = "research")
final class ResearchTemplates {
    private ResearchTemplates() {}

    static native TemplateInstance questions(Page<Findings.Summary> all, boolean searched);

    static native TemplateInstance question(StandingsView view, Page<PublishedRoundView> rounds);

    static native TemplateInstance round(PublishedRoundView view, Page<Findings.PseudonymousResponse> responses);

    static native TemplateInstance backtests(Page<BacktestJob> all, boolean searched);

    static native TemplateInstance replay(Form form, List<Findings.Title> questions);

    static native TemplateInstance replaySurvey(Form form, List<Findings.Title> surveys);

    static native TemplateInstance upload(Form form);

    static native TemplateInstance uploadSurvey(Form form);

    static native TemplateInstance backtest(BacktestView view, Form form);

    static native TemplateInstance progress(BacktestJob job);

    static native TemplateInstance exports(Form form, List<Findings.Title> questions);

    static native TemplateInstance scores(
            Scoreboards.Scoreboard board, List<ScorePages.Line> lines, Optional<ScorePages.Line> charted);
}
