package org.nstar.platform.web.operator.survey;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.Words;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.fieldwork.survey.Schedule;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.report.AddedValue;
import org.nstar.platform.workflow.setup.SurveySetup;

/**
 * All that a survey's first page shows.
 *
 * @param added empty until a response has its outcome
 * @param sharers the questions that draw on its fund too
 * @param emptyPools those that would be asked but have nobody
 * @param problem why it cannot open waves
 */
public record SurveyOverview(
        Survey survey,
        Question.State state,
        SurveyScope scope,
        long series,
        Optional<AddedValue> added,
        long answers,
        Money cost,
        BudgetBalance balance,
        List<Survey> sharers,
        List<Pool> emptyPools,
        Optional<String> problem,
        Instant now) {
    public boolean isActive() {
        return state == Question.State.ACTIVE;
    }

    /** A whole panel that is not paid has no limit to show. */
    public boolean hasLimit() {
        return !balance.budget().equals(SurveySetup.ENOUGH_FOR_ALL);
    }

    /** As in {@code 200 series, 1..6 months ahead}. */
    public String asks() {
        return Stream.of(
                        series + " series",
                        scope.horizons().isEmpty()
                                ? ""
                                : SurveyFields.written(scope.horizons()).replace("..", " to ") + " "
                                        + survey.frequency().unit() + "s ahead",
                        scope.years() == 0 ? "" : Words.counted(scope.years(), "calendar year"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    /** Empty unless a fixed schedule opens its waves. */
    public Optional<Instant> nextOpening() {
        return Optional.of(survey.schedule()).filter(Schedule::isFixed).map(schedule -> schedule.nextOpening(now));
    }
}
