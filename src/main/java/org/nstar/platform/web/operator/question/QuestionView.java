package org.nstar.platform.web.operator.question;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.Assumptions;
import org.nstar.engine.series.Period;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.fieldwork.survey.Schedule;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.task.BonusRule;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Savings;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Spending;
import org.nstar.platform.web.page.LocalTimes;

/**
 * All that a question's page shows.
 *
 * @param checks on the rounds before the latest decision
 * @param hasNewPanel whether a panel came after its latest decision
 * @param latest the last period that its series has a value for
 * @param earlierCost what its rounds have reserved or earned under budgets that it has left
 * @param peopleDoNotHelp whether its latest decision found them not worth paying at any price
 * @param replayable whether a backtest could show what an upgrade would have done
 * @param problem why it cannot open rounds
 */
public record QuestionView(
        BudgetStandings.Standing standing,
        SeriesInfo series,
        Savings.Saving saving,
        List<Spending.Spent> spending,
        List<PoolView> pools,
        List<Assumptions.Check> checks,

        Money earlierCost,
        boolean peopleDoNotHelp,
        boolean replayable,
        String bonusRule,
        List<Panels.Imported> panels,
        boolean hasNewPanel,
        Optional<Period> latest,
        Instant now,
        @Nullable String problem) {

    private static final int PERIODS_SHOWN = 24;

    public Question question() {
        return standing.question();
    }

    public Wording wording() {
        return Wording.of(question().subject(), series);
    }

    /** The terms that it is offered, if newer methods have come out. */
    public Optional<Terms> upgrade() {
        return question()
                .terms()
                .upgraded()
                .filter(terms -> question().survey().isSingle() && question().state() != Question.State.ARCHIVED);
    }

    /** Whether its first round waits for no release and no schedule. */
    public boolean opensAtOnce() {
        return awaited().isEmpty();
    }

    /** What its first round waits for, as a sentence. Empty if nothing. */
    public String awaited() {
        Schedule schedule = question().survey().schedule();
        if (question().state() != Question.State.ACTIVE) {
            return "It opens none until it is resumed.";
        }
        if (latest.isEmpty()) {
            return "It waits for the first values of " + series.name() + ".";
        }
        if (problem != null) {
            return "It waits for a value for " + latest.get().plus(1).inWords() + ".";
        }
        if (schedule.rules().byHand()) {
            return "It waits for you to open a wave of its survey.";
        }
        if (schedule.isFixed()) {
            return "The first opens on " + LocalTimes.time(schedule.nextOpening(now)) + ".";
        }
        Period reached = Period.containing(
                        schedule.frequency(), latest.get().lastDay().plusDays(1))
                .minus(1);
        if (schedule.slotBy(reached).equals(reached)) {
            return "";
        }
        Period needed = Period.containing(
                series.frequency(), schedule.slotAfter(reached).lastDay());
        return "The first opens with the value for " + needed.inWords() + ", expected on "
                + LocalTimes.time(series.expectedRelease(needed)) + ".";
    }

    /** The pools that would be asked but have nobody to ask. */
    public List<PoolView> emptyPools() {
        boolean hires = question().state() == Question.State.ACTIVE
                && question().terms().hiring().maxPeople() > 0;
        return pools.stream().filter(pool -> hires && pool.isEmpty()).toList();
    }

    public boolean paysBonuses() {
        return pools.stream().anyMatch(pool -> pool.offer().pay().bonus().isPositive());
    }

    public boolean hasOldBonusRule() {
        return !bonusRule.equals(BonusRule.NEWEST);
    }

    /** Empty until there are two periods to compare. */
    public Chart spendChart() {
        Chart chart = Chart.overPeriods(
                "Each " + standing.budgetBalance().budget().per().unit(),
                question().currency().getCurrencyCode(),
                standing.budgetBalance().budget().per());
        return spending.size() < 2
                ? chart
                : chart.bars("Used", Tone.FORECAST, points(Spending.Spent::cost))
                        .dashed("Budget", Tone.REFERENCE, points(Spending.Spent::budget));
    }

    private List<Point> points(Function<Spending.Spent, Money> amount) {
        return spending.stream()
                .skip(Math.max(0, spending.size() - PERIODS_SHOWN))
                .map(spent ->
                        Point.at(spent.period(), amount.apply(spent).major().doubleValue()))
                .toList();
    }
}
