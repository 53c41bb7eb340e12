package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Answers;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** A wave of two series, the first of them at two horizons. */
@PlatformTest
class WavesTest {
    @Inject
    World world;

    @Inject
    Questions questions;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Observations observations;

    @Inject
    Workflow workflow;

    @Inject
    Rounds rounds;

    @Inject
    Tasks tasks;

    @Inject
    Responses responses;

    @Inject
    Outcomes outcomes;

    @Inject
    Balances balances;

    @Inject
    ProductClock clock;

    private Game game;
    private long otherSeries;

    @BeforeEach
    void openAWave() {
        game = world.question(plan -> {
            plan.horizon = 1;
            plan.policy = "fixed(n=2)";
            plan.pay = new Pay(dollars(2), dollars(1.5), BigDecimal.ZERO);
            plan.begin = false;
        });
        otherSeries = catalog.create(Actor.SYSTEM, "Simulated wages", "index", Frequency.MONTHLY, 30)
                .id();
        World.PRICES.upTo(START).toMap().keySet().stream().skip(100).forEach(this::recordOther);
        long surveyId = game.question.survey().id();
        questions.add(
                surveyId,
                "Prices later",
                new Question.Subject(game.question.subject().seriesId(), Target.LOG_CHANGE, 2));
        questions.add(surveyId, "Wages", new Question.Subject(otherSeries, Target.LOG_CHANGE, 1));
        workflow.advance();
    }

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aPersonGetsOneTaskAndOneFeeForAllItsNumbers() {
        assertThat(tasks.ofWave(wave())).extracting(Task::rounds).containsExactly(3, 3);
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(10));

        respond(0);
        respond(0);

        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(2));
        game.publish();
        assertThat(rounds.ofWave(wave(), State.PUBLISHED))
                .extracting(round -> round.published().orElseThrow().responses())
                .containsExactly(1, 1, 1);
    }

    @Test
    void theBonusIsHeldUntilTheLastRoundOfItsTaskEnds() {
        respond(0);
        game.publish();
        List<Round> published = rounds.ofWave(wave(), State.PUBLISHED);
        double exact = Target.LOG_CHANGE.fromAsked(0.2);

        outcomes.enter(Actor.SYSTEM, published.get(0).id(), exact, "Released");
        outcomes.voidRound(Actor.SYSTEM, published.get(1).id(), "Discontinued");
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(2));

        outcomes.enter(Actor.SYSTEM, published.get(2).id(), exact, "Released");
        assertThat(balances.of(game.question).reserved()).isEqualTo(dollars(0));
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(4));
    }

    @Test
    void aVoidedRoundLeavesTheFormAndTheOthersGoOn() {
        outcomes.voidRound(Actor.SYSTEM, wave(), "Asked by mistake");

        assertThat(respond(0)).hasSize(2);
    }

    @Test
    void theFirstOutcomeEndsTheWholeWave() {
        clock.set(clock.now().plus(Duration.ofDays(1)));
        long first = wave();
        recordOther(START.plus(1));
        workflow.advance();

        assertThat(rounds.ofWave(first, State.COLLECTING)).isEmpty();
        assertThat(tasks.ofWave(first)).allMatch(Task::closed);
    }

    @Test
    void aSeriesThatComesLateGetsAWaveOfItsOwn() {
        game.publish();
        game.release(START.plus(1));
        long second = wave();
        assertThat(rounds.ofWave(second, State.COLLECTING)).hasSize(2);

        recordOther(START.plus(1));
        workflow.advance();

        assertThat(rounds.ofWave(second, State.COLLECTING)).hasSize(2);
        assertThat(rounds.ofWave(second + 2, State.COLLECTING))
                .extracting(Round::origin)
                .containsExactly(START.plus(1));
    }

    private long wave() {
        return game.round().waveId();
    }

    private List<Response> respond(int person) {
        long account = game.people.get(person);
        return responses.submit(
                wave(),
                account,
                tasks.askedIn(tasks.availableIn(wave(), account).orElseThrow()).stream()
                        .collect(Collectors.toMap(AskedRound::roundId, round -> Answers.confirmed(0.2))));
    }

    private void recordOther(Period period) {
        observations.record(
                otherSeries,
                List.of(new Observation(
                        period, World.PRICES.value(period).orElseThrow(), World.releaseOf(period), Basis.FETCH)));
    }
}
