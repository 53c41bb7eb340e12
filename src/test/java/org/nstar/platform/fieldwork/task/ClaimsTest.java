package org.nstar.platform.fieldwork.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.lifecycle.Administration;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Answers;
import org.nstar.testing.AtOnce;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class ClaimsTest {
    @Inject
    Pools pools;

    @Inject
    World world;

    @Inject
    Claims claims;

    @Inject
    Tasks tasks;

    @Inject
    Responses responses;

    @Inject
    Balances balances;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @Inject
    People people;

    @Inject
    Administration administration;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void fiftyClaimsAtOnceOnThreeTasksGiveThree() throws Exception {
        Game game = world.question(plan -> plan.people = 50);
        long round = game.round().id();

        assertThat(AtOnce.run(50, i -> claims.claim(round, game.people.get(i)))).isEqualTo(3);

        assertThat(tasks.ofRound(round))
                .extracting(Task::accountId)
                .doesNotHaveDuplicates()
                .allMatch(Optional::isPresent);
    }

    @Test
    void aDoubledSubmitTakesOnePlaceAndPaysOnce() throws Exception {
        Game game = world.question();

        assertThat(AtOnce.run(8, i -> game.answer(0, 2.5))).isEqualTo(8);

        assertThat(responses.ofRound(game.round().id())).hasSize(1);
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(2));
    }

    @Test
    void aLapsedPlaceIsFilledAgainWithinTheSameBudget() throws Exception {
        Game game = world.question(plan -> {
            plan.people = 20;
            plan.budget = new Budget(dollars(6), Frequency.MONTHLY, false);
        });
        long round = game.round().id();
        AtOnce.run(10, i -> claims.claim(round, game.people.get(i)));
        tasks.ofRound(round).stream()
                .skip(1)
                .forEach(task -> responses.submit(round, task.accountId().orElseThrow(), Answers.plain(2)));
        long late = tasks.ofRound(round).get(0).accountId().orElseThrow();
        world.pass(Duration.ofMinutes(61));

        assertThat(AtOnce.run(10, i -> game.answer(10 + i, 2))).isEqualTo(1);

        assertThatThrownBy(() -> responses.submit(round, late, Answers.plain(2)))
                .hasMessageContaining("the place went to someone else");
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(6));
        assertThat(sql.exists("select from earning where account_id = ?", late)).isFalse();
    }

    @Test
    void anAnswerThatRacesTheCloseIsEitherCountedAndPaidOrRefused() throws Exception {
        Game game = world.question(plan -> {
            plan.people = 20;
            plan.maxPeople = 20;
            plan.policy = "fixed(n=20)";
        });
        long round = game.round().id();

        int accepted = AtOnce.run(21, i -> {
                    if (i == 20) {
                        game.publish();
                    } else {
                        responses.submit(round, game.people.get(i), Answers.plain(2));
                    }
                })
                - 1;

        assertThat(game.round().published().orElseThrow().responses()).isEqualTo(accepted);
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(2).times(accepted));
    }

    @Test
    void theDeadlineKeepsItsLocalTimeAcrossDaylightSaving() {
        Game game = world.question(plan -> {
            plan.begin = false;
            plan.timing = new Timing(
                    1, OptionalInt.empty(), ZoneId.of("America/New_York"), 7, LocalTime.of(17, 0), 0, false, false);
        });
        world.goTo(Instant.parse("2020-03-02T15:00:00Z"));
        assertThat(game.round().closesAt()).isEqualTo("2020-03-09T21:00:00Z");

        clock.set(Instant.parse("2020-03-09T20:59:59Z"));
        game.answer(0, 2);
        clock.set(Instant.parse("2020-03-09T21:30:00Z"));
        assertThatThrownBy(() -> game.answer(1, 2)).hasMessageContaining("has closed");
        assertThatThrownBy(() -> game.answer(0, 3)).hasMessageContaining("has closed");
    }

    @Test
    void anAnswerIsStoredAsTypedAndAsConvertedAndCanBeChanged() {
        Game game = world.question();
        game.answer(0, 2);

        Response response = responses.submit(
                game.round().id(),
                game.people.get(0),
                new TypedResponse(
                        new BigDecimal("3.50"),
                        Optional.of(new BigDecimal("3")),
                        Optional.of(new BigDecimal("4")),
                        " Oil. ",
                        false));

        assertThat(response.typed()).hasToString("3.50");
        assertThat(response.value()).isCloseTo(3.44014, within(1e-5));
        assertThat(response.reason()).isEqualTo("Oil.");
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(2));
    }

    @Test
    void anImplausibleNumberNeedsConfirmingAndTakesNoPlaceUntilThen() {
        Game game = world.question();
        long round = game.round().id();

        assertThatThrownBy(() -> responses.submit(round, game.people.get(0), Answers.plain(25)))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.field()).contains(TypedResponse.CONFIRMED));
        assertThat(tasks.heldBy(round, game.people.get(0))).isEmpty();

        assertThat(responses
                        .submit(round, game.people.get(0), Answers.confirmed(25))
                        .typed())
                .isEqualByComparingTo("25");
        assertThatThrownBy(() -> game.answer(1, -100)).hasMessageContaining("cannot fall by 100%");
    }

    @Test
    void nobodyOutsideThePoolSeesOrTakesItsTasks() {
        Game game = world.question();
        long stranger = world.question(plan -> plan.title = "Another").people.get(0);

        assertThat(tasks.availableTo(stranger, "", Page.Request.after(null)).items())
                .extracting(task -> task.wave().title())
                .containsExactly("Another");
        assertThatThrownBy(() -> claims.claim(game.round().id(), stranger)).hasMessage("There is no such task.");
    }

    @Test
    void tasksComeInPagesWithHeldOnesFirstAndAnsweredOnesLast() {
        List<Game> games = Stream.of("Answered", "Free", "Also free", "Held")
                .map(title -> world.question(plan -> plan.title = title))
                .toList();
        long person = games.get(0).people.get(0);
        games.stream().skip(1).forEach(game -> pools.add(Actor.SYSTEM, game.poolId, person));
        games.get(0).answer(0, 2);
        claims.claim(games.get(3).round().id(), person);

        Page<Task> first = tasks.availableTo(person, "", Page.Request.first(2));
        Page<Task> second = tasks.availableTo(person, "", new Page.Request(first.next(), 2));

        assertThat(first.items()).extracting(task -> task.wave().title()).containsExactly("Held", "Free");
        assertThat(second.items()).extracting(task -> task.wave().title()).containsExactly("Also free", "Answered");
        assertThat(second.next()).isNull();
        assertThat(tasks.availableTo(person, "ALSO", Page.Request.first(2)).items())
                .hasSize(1);
    }

    @Test
    void whoCouldSeeARoundAsOperatorAnswersOnlyLaterOnes() {
        Game game = world.question();
        long person = game.people.get(0);
        people.operator();
        administration.setRoles(Actor.SYSTEM, person, Set.of(Role.OPERATOR));
        administration.setRoles(Actor.SYSTEM, person, Set.of(Role.FORECASTER));

        assertThat(tasks.availableIn(game.round().id(), person)).isEmpty();
        assertThatThrownBy(() -> game.answer(0, 2)).hasMessageContaining("as an operator");

        game.release(World.START.plus(1));
        assertThat(tasks.availableIn(game.round().id(), person)).isPresent();
    }

    @Test
    void theDatabaseRefusesATaskBeyondTheDecision() {
        long round = world.question().round().id();

        assertThatThrownBy(() -> sql.update("""
                with more as (
                    insert into task (wave_id, pool_id, by_provider, currency, fee, bonus, cut_percent, state, open_to_all_at)
                    select wave_id, pool_id, false, currency, 0, 0, 0, 'OPEN', now() from task where wave_id = ? limit 1 returning *)
                insert into task_item select id, wave_id, series_id, 4, 4 from more join wave_item using (wave_id)""", round)).hasMessageContaining("foreign key");
    }
}
