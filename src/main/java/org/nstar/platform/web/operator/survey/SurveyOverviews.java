package org.nstar.platform.web.operator.survey;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.SurveyQuestions;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Spending;
import org.nstar.platform.report.AddedValues;
import org.nstar.platform.time.ProductClock;

/** Gathers a {@link SurveyOverview}. */
@ApplicationScoped
class SurveyOverviews {
    private final Surveys surveys;
    private final SurveyItems items;
    private final SurveyQuestions questions;
    private final AddedValues added;
    private final Spending spending;
    private final Budgets budgets;
    private final Pools pools;
    private final Tasks tasks;
    private final ProductClock clock;

    SurveyOverviews(
            Surveys surveys,
            SurveyItems items,
            SurveyQuestions questions,
            AddedValues added,
            Spending spending,
            Budgets budgets,
            Pools pools,
            Tasks tasks,
            ProductClock clock) {
        this.surveys = surveys;
        this.items = items;
        this.questions = questions;
        this.added = added;
        this.spending = spending;
        this.budgets = budgets;
        this.pools = pools;
        this.tasks = tasks;
        this.clock = clock;
    }

    SurveyOverview of(Survey survey) {
        List<Pool> empty = survey.terms().hiring().pools().stream()
                .map(offer -> pools.get(offer.poolId()))
                .filter(pool -> pool.kind() != Pool.Kind.PROLIFIC
                        && tasks.members(pool.id()).isEmpty())
                .toList();
        return new SurveyOverview(
                survey,
                questions.state(survey.id()),
                surveys.scope(survey.id()),
                items.count(survey.id()),
                added.overall(survey),
                added.answers(survey),
                spending.earnedIn(survey),
                budgets.balance(survey.fund(), clock.now()),
                surveys.sharingFundWith(survey),
                empty,
                surveys.problem(survey.id()),
                clock.now());
    }
}
