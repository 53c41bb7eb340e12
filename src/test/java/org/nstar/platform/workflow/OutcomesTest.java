package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.AtOnce;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class OutcomesTest {
    private static final Period NEXT = START.plus(1);
    private static final double NOW = World.PRICES.value(START).orElseThrow();

    @Inject
    World world;

    @Inject
    Outcomes outcomes;

    @Inject
    Workflow workflow;

    @Inject
    Rounds rounds;

    @Inject
    RoundInputs inputs;

    @Inject
    Observations observations;

    @Inject
    Tasks tasks;

    @Inject
    Balances balances;

    @Inject
    Budgets budgets;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void scoresAndEvidenceFollowACorrectionAndAVoidButTheForecastStays() {
        Game game = answered(0, 3);
        Round published = game.round();

        outcomes.enter(Actor.SYSTEM, published.id(), 5, "From the press release");
        assertThat(squaredErrors()).containsExactly(4.0);
        outcomes.enter(Actor.SYSTEM, published.id(), 4, "A typing error");
        assertThat(squaredErrors()).containsExactly(1.0);
        game.release(NEXT);
        assertThat(evidenceOfFirstRound(game)).hasValue(4);

        outcomes.voidRound(Actor.SYSTEM, published.id(), "Withdrawn by the publisher");
        assertThat(squaredErrors()).isEmpty();
        game.release(NEXT.plus(1));
        assertThat(evidenceOfFirstRound(game)).isEmpty();
        assertThat(game.round(START).published()).isEqualTo(published.published());
        assertThat(rounds.outcomes(published.id())).hasSize(3);
    }

    @Test
    void aCorrectionTopsABonusUpFromTheOverrunAndNeverTakesBack() {
        Game game = answered(0, 3);
        long round = game.round().id();
        double scale = tasks.asked(round).orElseThrow().bonusRule().scale();

        outcomes.enter(Actor.SYSTEM, round, 3 + scale / 2, "First");
        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 2.75, 0, 0));
        Money budgetBalance = budgets.balance(game.question.fund(), clock.now()).left();

        outcomes.enter(Actor.SYSTEM, round, 3, "Corrected");
        outcomes.enter(Actor.SYSTEM, round, 3 + 2 * scale, "Corrected again");
        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 3, 0, 0.25));
        assertThat(budgets.balance(game.question.fund(), clock.now()).left())
                .isEqualTo(budgetBalance.minus(dollars(0.25)));
    }

    @Test
    void aCorrectionThatRacesTheReleaseIsTheOutcomeThatStays() throws Exception {
        Game game = answered(0, 3);
        long round = game.round().id();
        clock.set(World.releaseOf(NEXT));
        record(game, NEXT, NOW + 5, clock.now(), Basis.FETCH);

        AtOnce.run(4, i -> {
            if (i < 2) {
                workflow.advance();
            } else {
                outcomes.enter(Actor.SYSTEM, round, 4, "Corrected");
            }
        });

        assertThat(squaredErrors()).containsExactly(1.0);
        assertThat(rounds.outcomes(round))
                .filteredOn(version -> version.value().equals(OptionalDouble.of(4)))
                .hasSize(1);
    }

    @Test
    void aStepThatFailsHalfwayIsRolledBackAndFinishedLaterOnce() {
        Game game = answered(0, 0.3);
        sql.update("create trigger failing before insert on earning for each row execute function refuse_change()");
        try {
            game.release(NEXT);
        } finally {
            sql.update("drop trigger failing on earning");
        }
        assertThat(game.round(START).state()).isEqualTo(State.PUBLISHED);
        assertThat(game.round(START).status().problem()).isPresent();

        sql.update("update job set due_at = now()");
        workflow.advance();
        workflow.advance();

        assertThat(game.round(START).outcomeVersion()).isEqualTo(1);
        assertThat(sql.queryLong("select count(*) from earning where kind = 'BONUS'"))
                .isEqualTo(1);
    }

    @Test
    void theFirstReleaseSettlesEvenIfFetchedAfterItsRevision() {
        Game game = answered(0, 3);
        Instant first = World.releaseOf(NEXT);
        clock.set(first.plus(Duration.ofDays(40)));
        record(game, NEXT, NOW + 4.3, first.plus(Duration.ofDays(30)), Basis.VINTAGE);
        record(game, NEXT, NOW + 4.1, first, Basis.VINTAGE);

        workflow.advance();

        assertThat(game.round(START).outcome().orElseThrow()).isCloseTo(4.1, within(1e-9));
    }

    @Test
    void aLaterReleaseSettlesWithBothEndsFromItsOwnVintage() {
        Game game = answered(1, 3);
        clock.set(World.releaseOf(NEXT));
        game.report(NEXT, NOW + 1);
        assertThat(game.round(START).state()).isEqualTo(State.PUBLISHED);

        clock.set(World.releaseOf(NEXT.plus(1)));
        game.report(START, NOW - 0.5);
        game.report(NEXT, NOW + 0.7);
        game.report(NEXT.plus(1), NOW + 2);

        assertThat(game.round(START).outcome().orElseThrow()).isCloseTo(1.2, within(1e-9));
    }

    @Test
    void anAssumedReleaseDateWaitsForAnOperatorsWord() {
        Game game = answered(0, 3);
        clock.set(World.releaseOf(NEXT.plus(3)));
        record(game, NEXT, NOW + 1, World.releaseOf(NEXT), Basis.ASSUMED);

        workflow.advance();

        Round.Status status = game.round(START).status();
        assertThat(status.rulingNeeded().orElseThrow()).contains("may not be the first release");
        assertThat(status.suggestedOutcome().orElseThrow()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aPeriodThatWasNeverPublishedWaitsForARuling() {
        Game game = answered(0, 3);

        game.release(NEXT.plus(1));
        assertThat(game.round(START).status().rulingNeeded())
                .contains("February 2020 was not published, though a later period was.");

        outcomes.enter(Actor.SYSTEM, game.round(START).id(), 0.2, "Halfway between its neighbours");
        assertThat(game.round(START).state()).isEqualTo(State.RESOLVED);
    }

    @Test
    void voidingACollectingRoundReleasesItsReserveKeepsFeesOwedAndPublishesNothing() {
        Game game = world.question(plan -> plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.ZERO));
        game.answer(0, 2);

        outcomes.voidRound(Actor.SYSTEM, game.round().id(), "Asked by mistake");
        world.pass(Duration.ofDays(10));

        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 2, 0, 0));
        assertThat(game.round().forPublic().decided()).isEmpty();
        assertThatThrownBy(() -> game.answer(1, 2)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> outcomes.enter(Actor.SYSTEM, game.round().id(), 2, "No"))
                .hasMessageContaining("Only a published round");
    }

    private Game answered(int settleAfter, double answer) {
        Game game = world.question(plan -> {
            plan.target = Target.CHANGE;
            plan.horizon = 1;
            plan.settleAfter = settleAfter;
            plan.policy = World.STORING_HISTORY;
            plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.ZERO);
        });
        game.answer(0, answer);
        game.publish();
        return game;
    }

    private void record(Game game, Period period, double value, Instant knownAt, Basis basis) {
        observations.record(
                game.question.subject().seriesId(), List.of(new Observation(period, value, knownAt, basis)));
    }

    private List<Double> squaredErrors() {
        return sql.list("select squared_error from score", row -> row.getDouble("squared_error"));
    }

    private OptionalDouble evidenceOfFirstRound(Game game) {
        return inputs.policyInput(game.round().id()).past().stream()
                .filter(past -> past.origin().equals(START))
                .findFirst()
                .orElseThrow()
                .outcome();
    }
}
