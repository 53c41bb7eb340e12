package org.nstar.platform.web.operator.question;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;

/** How questions stand with their budgets. */
@ApplicationScoped
public class BudgetStandings {
    private final Questions questions;
    private final Budgets budgets;
    private final Balances balances;
    private final ProductClock clock;
    private final Surveys surveys;

    BudgetStandings(Questions questions, Budgets budgets, Balances balances, ProductClock clock, Surveys surveys) {
        this.questions = questions;
        this.budgets = budgets;
        this.balances = balances;
        this.clock = clock;
        this.surveys = surveys;
    }

    /** The figures are those of its fund, and so also of the {@code sharers}. */
    public record Standing(
            Question question,
            BudgetBalance budgetBalance,
            Balances.Balance balance,
            @Nullable BudgetBalance cap,
            List<Survey> sharers) {
        /** Says so where the installation's cap leaves less than the budget does. */
        public String leftNote() {
            String period = "For " + budgetBalance.period().inWords();
            return cap != null && cap.left().compareTo(budgetBalance.left()) < 0
                    ? period + ", but the cap leaves " + cap.left()
                    : period;
        }

        public String path() {
            return QuestionPages.path(question);
        }
    }

    public Page<Standing> search(String text, Page.Request page) {
        return questions.searchSingles(text, false, page).map(this::of);
    }

    public Standing of(Question question) {
        return new Standing(
                question,
                budgets.balance(question.fund(), clock.now()),
                balances.of(question),
                budgets.installationBalance(question.currency(), clock.now()).orElse(null),
                surveys.sharingFundWith(question.survey()));
    }
}
