package org.nstar.platform.money.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.nstar.platform.trail.Actor.SYSTEM;
import static org.nstar.testing.World.dollars;

import io.restassured.http.ContentType;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.BonusRule;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.round.Savings;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.workflow.Mending;
import org.nstar.testing.Answers;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class MoneyFiguresTest {
    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    People people;

    @Inject
    Balances balances;

    @Inject
    Budgets budgets;

    @Inject
    Savings savings;

    @Inject
    Mending mending;

    @Inject
    Destinations destinations;

    @Inject
    Privacy privacy;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Responses responses;

    @Inject
    Tasks tasks;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @AfterEach
    void theAuditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aCutIsSetAsideAndNotPaidAndEveryPageShowsTheSameOwed() {
        Game game = world.question(plan -> plan.pay = new Pay(dollars(2.11), dollars(0), BigDecimal.valueOf(20)));
        payday.choosePayPal(game);
        game.answer(0, 2);
        payday.approved(Method.PAYPAL);
        game.answer(1, 2);
        game.answer(2, 2);

        assertThat(balances.of(game.question))
                .isEqualTo(new Balances.Balance(
                        dollars(1.29), dollars(4.22), dollars(2.11), dollars(0), dollars(1.29), dollars(0)));
        Person operator = people.operator();
        for (String page : List.of("money", "payouts", "questions/" + game.question.key())) {
            assertThat(people.as(operator).get("/operator/" + page).asString().replaceAll("(<[^>]*>|\\s)+", " "))
                    .as(page)
                    .contains("Owed $4.22", "On its way $2.11");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a budget under one fee, 2, 1000, 3, 0",
        "a cap that is used up, 100, 0, 0, 0",
        "a budget for four of five, 13, 1000, 1, 9",
        "money for all, 100, 1000, 3, 6"
    })
    void onlyWhatThePolicyChoseNotToSpendIsSaved(String limit, double budget, double cap, int people, double saved) {
        budgets.setForInstallation(SYSTEM, new Budget(dollars(cap), Frequency.MONTHLY, false));
        Game game = world.question(plan -> {
            plan.pay = Pay.flat(dollars(3));
            plan.policy = "fixed(n=" + people + ")";
            plan.budget = new Budget(dollars(budget), Frequency.MONTHLY, false);
        });

        assertThat(savings.of(game.question.fund()).saved()).as(limit).isEqualTo(dollars(saved));

        mending.withdraw(SYSTEM, game.round().id(), "A slip");
        world.pass(Duration.ZERO);
        assertThat(savings.of(game.question.fund()).saved())
                .as("when run again")
                .isEqualTo(dollars(saved));
    }

    @Test
    void moneyThatIsCarriedForwardIsSavedOnce() {
        Game game = world.question(plan -> {
            plan.policy = "fixed(n=0)";
            plan.budget = new Budget(dollars(4), Frequency.MONTHLY, true);
        });
        game.play(2);

        assertThat(savings.of(game.question.fund()).saved()).isEqualTo(dollars(12));
    }

    @Test
    void aMistypedBankFeeIsQuestionedAndCanBeCorrectedInALaterMonth() {
        Game game = world.question(plan -> plan.pay = new Pay(dollars(3.35), dollars(0), BigDecimal.valueOf(20)));
        game.answer(0, 2);
        game.publish();
        destinations.set(game.people.get(0), Destination.bank("Ada", "GB82WEST12345698765432", ""));
        String run = "/operator/payouts/" + payday.approved(Method.BANK);
        Person operator = people.operator();

        people.as(operator)
                .formParam("fee", "150")
                .post(run + "/confirm")
                .then()
                .statusCode(422)
                .body(containsString("the transfer is $3.35"));
        people.as(operator)
                .formParams("fee", "1500", "sure", "150")
                .post(run + "/confirm")
                .then()
                .statusCode(422);
        people.as(operator)
                .formParams("fee", "150", "sure", "150")
                .post(run + "/confirm")
                .then()
                .statusCode(303);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 0, 153.35, 149.33));

        world.pass(Duration.ofDays(20));
        assertThat(budgets.balance(game.question.fund(), clock.now()).left()).isLessThan(dollars(100));
        people.as(operator).formParam("fee", "0.15").post(run + "/fee").then().statusCode(303);

        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 0, 3.50, 0));
        assertThat(budgets.balance(game.question.fund(), clock.now()).left()).isEqualTo(dollars(100));
        people.api(operator)
                .contentType(ContentType.JSON)
                .body(Map.of("fee", Amount.of(dollars(9))))
                .post("/api/v1" + run.replace("payouts", "payouts/runs") + "/fee")
                .then()
                .body("warnings[0]", containsString("is high"));
    }

    @Test
    void erasingAndSigningUpAgainGivesNoSecondResponseAndTheDebtCanBeWrittenOffAndOwedAgain() {
        Game game = world.question(plan -> plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.TEN));
        long wave = game.round().id();
        long erased = game.people.get(0);
        String address = accounts.get(erased).email();
        String writeOff = "/operator/payouts/owed/USD/" + erased + "/write-off";
        game.answer(0, 2);
        people.as(people.operator()).post(writeOff).then().statusCode(409);

        assertThat(privacy.erasureWarnings(erased)).anyMatch(warning -> warning.contains("bonuses of up to $1.00"));
        privacy.erase(SYSTEM, erased);
        long again = accounts.createVerified(SYSTEM, address, "Again", null, Set.of(Role.FORECASTER))
                .id();
        pools.add(SYSTEM, game.poolId, again);

        assertThat(tasks.availableIn(wave, again)).isEmpty();
        assertThatThrownBy(() -> responses.submit(wave, again, Answers.confirmed(2)))
                .hasMessageContaining("since been erased");
        game.publish();
        assertThat(sql.exists("select from erased_respondent")).isFalse();

        people.as(people.operator()).post(writeOff).then().statusCode(303);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(1.10, 0, 0, 0));
        people.as(people.operator()).get("/operator/payouts").then().body(containsString(writeOff + "/undo"));
        people.as(people.operator()).post(writeOff + "/undo").then().statusCode(303);
        people.as(people.operator()).post(writeOff + "/undo").then().statusCode(409);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(1.10, 2, 0, 2));
        world.assertAuditHolds();
        people.as(people.operator()).post(writeOff).then().statusCode(303);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(1.10, 0, 0, 0));
        game.release(World.START.plus(1));
        assertThat(tasks.availableIn(game.round().id(), again)).isPresent();
    }

    @Test
    void aForecasterWhoBecomesAResearcherStillSeesWhatTheyAreOwed() {
        Game game = payday.threeOwed();
        sql.update("update account set roles = '{RESEARCHER}' where id = ?", game.people.get(0));
        Person former = accounts.get(game.people.get(0));

        assertThat(people.as(former).get("/research").asString()).contains("href=\"/earnings\"");
        assertThat(people.as(people.researcher()).get("/research").asString()).doesNotContain("/earnings");
        assertThat(people.as(former).get("/earnings").asString())
                .contains("$2.00")
                .doesNotContain("/results");
        people.as(former).get("/earnings/payouts").then().statusCode(200);
    }

    @Test
    void anOlderQuestionKeepsItsBonusRuleUntilItsPageUpgradesIt() {
        Game game = world.question(plan -> {
            plan.target = Target.LEVEL;
            plan.horizon = 1;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.ZERO);
            plan.begin = false;
        });
        sql.update("update survey set bonus_rule = 'bonus@1'");
        world.pass(Duration.ZERO);
        BonusRule old = tasks.asked(game.round().id()).orElseThrow().bonusRule();
        String page = "/operator/questions/" + game.question.key();

        people.as(people.operator()).get(page).then().body(containsString("Upgrade the bonus rule"));
        people.as(people.operator()).post(page + "/bonus-rule").then().statusCode(303);
        game.play(1);

        assertThat(tasks.asked(game.round(World.START).id()).orElseThrow().bonusRule())
                .isEqualTo(old);
        assertThat(tasks.asked(game.round().id()).orElseThrow().bonusRule().scale())
                .isLessThan(old.scale() / 3);
    }
}
