package org.nstar.platform.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.task.Claims;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.Answers;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** Whatever people and operators do, in whatever order, the books hold after every step. */
@PlatformTest
class RandomSequencesTest {
    private static final int STEPS = 130;
    private static final List<Fault> FAULTS = List.of(
            Fault.DROP_AFTER_PAYING,
            Fault.ERROR_AFTER_PAYING,
            Fault.ERROR_BEFORE_PAYING,
            Fault.RATE_LIMIT,
            Fault.INSUFFICIENT_FUNDS);

    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    Claims claims;

    @Inject
    Responses responses;

    @Inject
    Budgets budgets;

    @Inject
    Outcomes outcomes;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    private final Set<List<Long>> acknowledged = new HashSet<>();
    private Random random;
    private Game game;
    private Period latest;

    @ParameterizedTest
    @ValueSource(longs = {11, 2222, 333_333, 4_444_444})
    void theAuditHoldsAfterEveryStepAndEachIsPaidWhatTheyEarned(long seed) {
        random = new Random(seed);
        latest = World.START;
        acknowledged.clear();
        game = world.question(plan -> {
            plan.horizon = 1;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.valueOf(5));
            plan.budget = new Budget(dollars(12), Frequency.MONTHLY, true);
            plan.recruiting = seed % 2 == 0 ? Hiring.Recruiting.FIRST_COME : Hiring.Recruiting.INVITATION;
        });
        payday.choosePayPal(game);

        List<String> done = new ArrayList<>();
        List<Step> steps = steps();
        for (int i = 0; i < STEPS; i++) {
            Step step = any(steps);
            try {
                step.action().run();
                done.add(step.name());
            } catch (Refusal refusal) {
                done.add(step.name() + " (refused)");
            }
            assertThat(Audit.run(sql)).as("after %s", done).allMatch(Audit.Finding::holds);
        }

        assertThat(done).contains("answer", "release", "correct", "pay");
        assertThat(sql.queryLong("select count(*) from earning where kind = 'FEE'"))
                .isEqualTo(acknowledged.size());
        payEverything();
        assertThat(PayPalDouble.shared().paid()).isEqualTo(earned());
        world.assertAuditHolds();
    }

    private List<Step> steps() {
        Step answer = new Step("answer", this::answer);
        return List.of(
                answer,
                answer,
                answer,
                answer,
                new Step("claim", () -> claims.claim(game.round().id(), any(game.people))),
                new Step("decline", () -> claims.decline(game.round().id(), any(game.people))),
                new Step("lapse", () -> world.pass(Duration.ofHours(2 + random.nextInt(30)))),
                new Step("release", this::release),
                new Step(
                        "budget",
                        () -> budgets.set(
                                Actor.SYSTEM,
                                game.question.fund(),
                                game.question.survey().subject(),
                                anyBudget())),
                new Step("cap", () -> budgets.setForInstallation(Actor.SYSTEM, anyBudget())),
                new Step(
                        "correct", () -> outcomes.enter(Actor.SYSTEM, anyRound().id(), anyValue(), "Corrected")),
                new Step("void", () -> {
                    if (random.nextInt(3) == 0) {
                        outcomes.voidRound(Actor.SYSTEM, anyRound().id(), "Voided");
                    }
                }),
                new Step("pay", () -> payday.approved(Method.PAYPAL)),
                new Step("exchange", this::exchange));
    }

    private void answer() {
        long round = game.round().id();
        long person = any(game.people);
        responses.submit(round, person, Answers.confirmed(anyValue()));
        acknowledged.add(List.of(round, person));
    }

    private void release() {
        latest = latest.plus(1);
        clock.set(Times.later(clock.now().plusSeconds(1), World.releaseOf(latest)));
        game.report(latest, World.PRICES.value(latest).orElseThrow());
    }

    private void exchange() {
        if (random.nextBoolean()) {
            PayPalDouble.shared().next(any(FAULTS));
        }
        PayPalDouble.shared()
                .willEnd(
                        Payday.address(random.nextInt(game.people.size())),
                        any(List.of("SUCCESS", "SUCCESS", "FAILED")));
        payday.exchange(1);
    }

    private void payEverything() {
        for (int i = 0; i < game.people.size(); i++) {
            PayPalDouble.shared().willEnd(Payday.address(i), "SUCCESS");
        }
        payday.choosePayPal(game);
        for (int attempt = 0; attempt < 20 && sql.exists("select from earning where state <> 'PAID'"); attempt++) {
            if (payday.owed().isPositive()) {
                payday.approved(Method.PAYPAL);
            }
            payday.exchange(3);
        }
    }

    private Map<String, BigDecimal> earned() {
        Map<String, BigDecimal> earned = new TreeMap<>();
        sql.list(
                        "select account_id, currency, sum(amount) as total from earning group by 1, 2",
                        row -> Map.entry(
                                Payday.address(game.people.indexOf(row.getLong("account_id"))),
                                row.getMoney("total").major()))
                .forEach(person -> earned.put(person.getKey(), person.getValue()));
        return earned;
    }

    private Budget anyBudget() {
        return new Budget(
                dollars(random.nextInt(40)),
                any(List.of(Frequency.MONTHLY, Frequency.MONTHLY, Frequency.QUARTERLY)),
                random.nextBoolean());
    }

    private Round anyRound() {
        return any(game.rounds());
    }

    private double anyValue() {
        return random.nextInt(60) / 100.0;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private record Step(String name, Runnable action) {}
}
