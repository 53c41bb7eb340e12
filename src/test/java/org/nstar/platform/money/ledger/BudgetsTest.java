package org.nstar.platform.money.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Role;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Workflow;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Mailbox;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class BudgetsTest {
    @Inject
    World world;

    @Inject
    Budgets budgets;

    @Inject
    Balances balances;

    @Inject
    Workflow workflow;

    @Inject
    Accounts accounts;

    @Inject
    ProductClock clock;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aTaskReservesItsFeeItsLargestBonusAndTheCut() {
        Game game = world.question(plan -> {
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.valueOf(20));
            plan.budget = monthly(10);
        });

        assertThat(decision(game).n()).isEqualTo(2);
        assertThat(decision(game).ground()).isEqualTo(Decision.Ground.BUDGET);
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(7.20));
    }

    @Test
    void loweringABudgetStrandsNothingThatWasPromised() {
        Game game = world.question();

        budgets.set(Actor.SYSTEM, game.question.fund(), game.question.survey().subject(), monthly(2));
        game.fill();

        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(6));
        assertThat(budgets.balance(game.question.fund(), clock.now()).left()).isEqualTo(dollars(0));
        game.play(1);
        assertThat(decision(game).n()).isEqualTo(1);
    }

    @Test
    void questionsDecidedAtOnceShareTheInstallationsCap() throws Exception {
        List<Game> games = IntStream.range(0, 4)
                .mapToObj(i -> world.question(plan -> {
                    plan.title = "Question " + i;
                    plan.begin = false;
                }))
                .toList();
        budgets.setForInstallation(Actor.SYSTEM, monthly(15));

        AtOnce.run(4, node -> workflow.advance());
        workflow.advance();

        assertThat(games).extracting(game -> decision(game).n()).containsExactlyInAnyOrder(3, 3, 1, 0);
    }

    @Test
    void aPacedRoundLeavesTheLaterRoundsTheirShare() {
        Game game = world.question(plan -> plan.budget = new Budget(dollars(24), Frequency.ANNUAL, false));

        // It opens in February, with ten more to come at $2 each.
        assertThat(decision(game).n()).isEqualTo(2);
    }

    @Test
    void operatorsAreWarnedOnceBeforeABudgetRunsOut() {
        accounts.createVerified(Actor.SYSTEM, "olga@example.org", "Olga", null, Set.of(Role.OPERATOR));
        Game game = world.question(plan -> {
            plan.budget = new Budget(dollars(14), Frequency.ANNUAL, false);
            plan.paced = false;
        });

        game.play(3);
        Service.deliverDue();

        assertThat(Mailbox.to("olga@example.org"))
                .singleElement()
                .satisfies(mail -> assertThat(mail.text()).contains("$2.00 left for 2020"));
    }

    @ParameterizedTest
    @CsvSource({"JPY, 300, ¥900", "KWD, 0.125, KWD0.375"})
    void currenciesKeepTheirOwnDecimals(String code, BigDecimal fee, String owed) {
        Money each = Money.given("fee", fee, Money.currency("currency", code));
        Game game = world.question(plan -> {
            plan.pay = Pay.flat(each);
            plan.budget = new Budget(each.times(10), Frequency.MONTHLY, false);
        });

        game.fill();

        assertThat(balances.of(game.question).owed()).hasToString(owed);
    }

    private static Budget monthly(double amount) {
        return new Budget(dollars(amount), Frequency.MONTHLY, false);
    }

    private static Decision decision(Game game) {
        return game.round().decided().orElseThrow().decision();
    }
}
