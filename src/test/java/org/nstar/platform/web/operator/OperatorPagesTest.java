package org.nstar.platform.web.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Workflow;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;

@PlatformTest
class OperatorPagesTest {
    @Inject
    People people;

    @Inject
    World world;

    @Inject
    Observations observations;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Questions questions;

    @Inject
    Rounds rounds;

    @Inject
    Agenda agenda;

    @Inject
    Workflow workflow;

    @Inject
    Pools pools;

    @Inject
    Memberships memberships;

    @Inject
    Installation installation;

    @Inject
    Budgets budgets;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @Inject
    Payouts payouts;

    private Person operator;

    @BeforeEach
    void signIn() {
        operator = people.operator();
    }

    @Test
    void aRoundIsShortOfPeopleIfItsPoolIsTooSmallOrItsCloseIsNear() {
        World.Game game = world.question(plan -> plan.people = 2);
        assertThat(overview()).contains("Short of people", "0 of 3 answered", "too few people left to ask");

        world.forecaster(game.poolId);
        assertThat(overview()).contains("Nothing needs your attention");

        game.answer(0, 2);
        world.goTo(game.round().closesAt().minus(Duration.ofHours(23)));
        assertThat(overview()).contains("Short of people", "1 of 3 answered", "$2.00 is owed");
    }

    @Test
    void aLowBudgetIsShownUntilItIsRaised() {
        World.Game game = world.question(plan -> {
            plan.paced = false;
            plan.budget = new Budget(World.dollars(7), Frequency.ANNUAL, false);
        });
        assertThat(overview()).contains("Budget low", "$1.00 is left for 2020");

        budgets.set(
                Actor.SYSTEM,
                game.question.fund(),
                game.question.survey().subject(),
                new Budget(World.dollars(70), Frequency.ANNUAL, false));
        assertThat(overview()).doesNotContain("Budget low");
    }

    @Test
    void failedStepsAndApplicantsAreShown() {
        World.Game game = world.question();
        agenda.mark(game.round().waveId(), game.round().state(), Optional.of("The disk is full."));
        long pool = pools.create(Actor.SYSTEM, "Public", Pool.Kind.MEMBERS, Pool.Joining.APPROVAL)
                .id();
        memberships.join(people.forecaster().id(), pool);

        assertThat(overview()).contains("Step failed", "The disk is full.", "1 person has asked to join.");
        assertThat(get(roundPath(game.round()))).contains("The disk is full.", "Void the round");
    }

    @Test
    void aPayoutRunIsShownUntilItIsFinished() {
        World.Game game = world.question();
        game.answer(0, 2);
        long run = payouts.markPaid(Actor.SYSTEM, Map.of(game.people.get(0), World.dollars(2)), "Cash");
        assertThat(overview()).doesNotContain("payout run", "is owed");

        sql.update("update payment set state = 'UNKNOWN' where run_id = ?", run);
        assertThat(overview()).contains("1 payout run waiting for you");
    }

    @Test
    void undeliveredMessagesAreTriedAgain() {
        sql.update("""
                with lost as (insert into outbox (kind, payload) values ('mail', '{}') returning *)
                insert into job (kind, subject, due_at, problem) select kind, id, null, 'Mailbox full' from lost""");
        assertThat(overview()).contains("1 message could not be delivered", "Mailbox full");

        people.as(operator).post("/operator/outbox/retry").then().statusCode(303);

        assertThat(sql.queryLong("select count(*) from job where kind = 'mail' and due_at is not null"))
                .isOne();
    }

    @Test
    void aPausedInstallationSaysWhatToReconcileAndResumes() {
        Service.pause("Restored");
        assertThat(overview()).contains("Stop the original");

        people.as(operator).post("/operator/resume").then().statusCode(303);

        assertThat(installation.isPaused()).isFalse();
    }

    @Test
    void aSuggestedOutcomeThatIsLeftAsItStandsIsStoredExactly() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        Round round = game.publish();
        Period next = World.START.plus(1);
        clock.set(World.releaseOf(next));
        observations.record(
                game.question.subject().seriesId(), List.of(new Observation(next, 140, clock.now(), Basis.ASSUMED)));
        workflow.advance();
        double suggested = rounds.get(round.id()).status().suggestedOutcome().orElseThrow();
        assertThat(overview()).contains("Needs review", "came with no release date");
        Matcher shown =
                Pattern.compile("(?s)name=\"outcome\".*?value=\"([^\"]+)\"").matcher(get(roundPath(round)));
        assertThat(shown.find()).isTrue();

        rule(round, shown.group(1));
        assertThat(rounds.get(round.id()).outcome()).hasValue(suggested);

        rule(round, "10");
        assertThat(rounds.get(round.id()).outcome().orElseThrow()).isBetween(9.531, 9.532);
    }

    @Test
    void aRoundWhoseReleaseIsLongOverdueIsShownUntilItIsVoided() {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.settleAfter = 1;
            plan.pay = new Pay(World.dollars(2), World.dollars(1), BigDecimal.ZERO);
        });
        game.fill();
        Round round = game.publish();
        Instant due = catalog.get(game.question.subject().seriesId()).expectedRelease(World.START.plus(2));

        world.goTo(due.plus(Duration.ofDays(59)));
        assertThat(overview()).doesNotContain("Outcome overdue");
        world.goTo(due.plus(Duration.ofDays(60)));
        assertThat(overview()).contains("Outcome overdue", "enter the outcome or void the round", roundPath(round));
        assertThat(get(roundPath(round))).contains("Enter the outcome", "Void the round");

        people.as(operator).formParam("reason", "Discontinued").post(roundPath(round) + "/void");

        assertThat(overview()).doesNotContain("Outcome overdue");
        assertThat(sql.queryLong("select sum(held) from reservation")).isZero();
    }

    @Test
    void anExcludedResponseCanBeCountedAgain() {
        World.Game game = world.question();
        game.answer(0, 2);
        long response = sql.queryLong("select id from response");
        String path = roundPath(game.round());

        people.as(operator)
                .formParams("response", response, "reason", "Typo")
                .post(path + "/exclude")
                .then()
                .statusCode(303);
        assertThat(get(path)).contains("0 responses counted");
        people.as(operator)
                .post(path + "/responses/" + response + "/include")
                .then()
                .statusCode(303);
        assertThat(get(path)).contains("1 response counted");
    }

    @Test
    void aQuestionIsPausedArchivedAndResumed() {
        Question question = world.question().question;
        Map.of("pause", Question.State.PAUSED, "archive", Question.State.ARCHIVED, "resume", Question.State.ACTIVE)
                .forEach((action, state) -> {
                    people.as(operator).post("/operator/questions/" + question.key() + "/" + action);
                    assertThat(questions.get(question.id()).state()).isEqualTo(state);
                });
    }

    @Test
    void aSeriesThatEndedLongAgoIsPointedOut() {
        World.Game game = world.question();
        String form = "/operator/questions/new?series="
                + catalog.get(game.question.subject().seriesId()).key();
        assertThat(get(form)).doesNotContain("The series ends in");

        clock.set(World.releaseOf(World.START.plus(4)));
        assertThat(get(form)).contains("The series ends in January 2020");
    }

    @Test
    void aQuestionAboutTheNextPeriodIsWarnedAsSoonAsThatIsDue() {
        World.Game game = world.question(plan -> plan.horizon = 1);

        clock.set(World.releaseOf(World.START.plus(2)));

        assertThat(get("/operator/questions/" + game.question.key() + "/copy")).contains("The series ends in");
    }

    @Test
    void anUnreadablePanelIsRefusedAndNotKept() {
        World.Game game = world.question();

        people.as(operator)
                .multiPart("pool", game.poolId + "")
                .multiPart("file", "panel.csv", "origin,who\n2018-01,ann\n".getBytes(StandardCharsets.UTF_8))
                .post("/operator/questions/" + game.question.key() + "/panel")
                .then()
                .statusCode(422)
                .body(containsString("panel.csv"));

        assertThat(sql.queryLong("select count(*) from panel_draft")).isZero();
    }

    @Test
    void theCapIsSetAndLifted() {
        Currency yen = Currency.getInstance("JPY");
        String cap = "/operator/money/JPY/cap";
        people.as(operator)
                .formParams("budget", "10.5", "budgetPer", "ANNUAL")
                .post(cap)
                .then()
                .statusCode(422)
                .body(containsString("no decimals"));
        people.as(operator)
                .formParams("budget", "900", "budgetPer", "ANNUAL")
                .post(cap)
                .then()
                .statusCode(303);
        assertThat(budgets.installationBalance(yen, clock.now()).map(BudgetBalance::left))
                .contains(Money.of(900, "JPY"));

        people.as(operator).post(cap + "/lift").then().statusCode(303);
        assertThat(budgets.installationBalance(yen, clock.now())).isEmpty();
    }

    private void rule(Round round, String outcome) {
        people.as(operator)
                .formParams("outcome", outcome, "sure", outcome, "reason", "Checked")
                .post(roundPath(round) + "/outcome")
                .then()
                .statusCode(303);
    }

    private static String roundPath(Round round) {
        return "/operator/rounds/" + round.id();
    }

    private String overview() {
        return get("/operator");
    }

    private String get(String path) {
        return people.as(operator).get(path).then().statusCode(200).extract().asString();
    }
}
