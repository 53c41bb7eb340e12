package org.nstar.platform.web.operator.question;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.hiring.Assumptions;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.series.Series;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.BonusRules;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Savings;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Spending;
import org.nstar.platform.research.Backtests;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.workflow.KnownData;

/** Gathers a {@link QuestionView}. */
@ApplicationScoped
class QuestionViews {
    private static final int ROUNDS_CHARTED = 240;

    private final BudgetStandings standings;
    private final SeriesCatalog catalog;
    private final Savings savings;
    private final Spending spending;
    private final Rounds rounds;
    private final KnownData known;
    private final Questions questions;
    private final Memberships memberships;
    private final Panels panels;
    private final Surveys surveys;
    private final BonusRules bonusRules;
    private final Observations observations;
    private final ProductClock clock;
    private final Backtests backtests;

    QuestionViews(
            BudgetStandings standings,
            SeriesCatalog catalog,
            Savings savings,
            Spending spending,
            Rounds rounds,
            KnownData known,
            Questions questions,
            Memberships memberships,
            Panels panels,
            Surveys surveys,
            BonusRules bonusRules,
            Observations observations,
            ProductClock clock,
            Backtests backtests) {
        this.standings = standings;
        this.catalog = catalog;
        this.savings = savings;
        this.spending = spending;
        this.rounds = rounds;
        this.known = known;
        this.questions = questions;
        this.memberships = memberships;
        this.panels = panels;
        this.surveys = surveys;
        this.bonusRules = bonusRules;
        this.observations = observations;
        this.clock = clock;
        this.backtests = backtests;
    }

    QuestionView of(Question question) {
        BudgetStandings.Standing standing = standings.of(question);
        SeriesInfo series = catalog.get(question.subject().seriesId());
        List<Round> decided = rounds.of(question.id(), Page.Request.first(ROUNDS_CHARTED)).items().stream()
                .filter(round -> round.decided().isPresent() && !round.withdrawn())
                .sorted(Comparator.comparing(Round::origin))
                .toList();
        List<Panels.Imported> imported = panels.of(question.id());
        return new QuestionView(
                standing,
                series,
                savings.of(question.fund()),
                spending.byPeriod(
                        question.fund(), standing.budgetBalance().budget().per()),
                PoolView.of(
                        question,
                        memberships.headcounts(),
                        decided.stream()
                                .collect(Collectors.toMap(
                                        Round::origin,
                                        round -> round.decided().orElseThrow().decision())),
                        Wording.of(question.subject(), series)),
                decided.isEmpty() ? List.of() : checks(decided.get(decided.size() - 1)),
                question.survey().isSingle()
                        ? spending.onEarlierFunds(question.survey())
                        : Money.zero(question.currency()),
                peopleDoNotHelp(decided),
                question.terms().upgraded().isPresent() && backtests.canReplay(question),
                bonusRules.of(question.survey().id()),
                imported,
                imported.stream()
                        .anyMatch(panel -> decided.stream()
                                .noneMatch(round ->
                                        round.decided().orElseThrow().at().isAfter(panel.at()))),
                observations.asOf(series.id(), clock.now()).map(Series::last),
                clock.now(),
                surveys.problem(question.survey().id()).orElse(null));
    }

    /** A round that was asked by lot says nothing either way. */
    private static boolean peopleDoNotHelp(List<Round> decided) {
        return decided.stream()
                .map(round -> round.decided().orElseThrow().decision().ground())
                .filter(ground -> ground != Decision.Ground.EXPLORATION)
                .reduce((earlier, later) -> later)
                .equals(Optional.of(Decision.Ground.NO_HELP));
    }

    private List<Assumptions.Check> checks(Round latest) {
        Question then = questions.get(latest.questionId(), latest.version());
        return Assumptions.check(
                known.past(then, latest),
                then.subject().lastPeriod(latest.origin()).periodsSince(latest.origin()));
    }
}
