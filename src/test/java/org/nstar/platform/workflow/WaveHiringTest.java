package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.chart.Chart;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.operator.round.DecisionView;
import org.nstar.testing.Answers;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class WaveHiringTest {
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
    WaveGains gains;

    @Inject
    Panels panels;

    @Inject
    QuestionSetup setup;

    @Inject
    BudgetSharing sharing;

    @Inject
    Deciding deciding;

    @Inject
    Balances balances;

    @Inject
    Responses responses;

    @Inject
    People people;

    @Inject
    Sql sql;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    /** Monthly, with a budget for so many responses, and not yet opened. */
    private Game unopened(int responses, Consumer<World.Plan> changes) {
        return world.question(plan -> {
            plan.horizon = 1;
            plan.policy = "nstar";
            plan.budget = new Budget(dollars(2 * responses), Frequency.MONTHLY, false);
            plan.begin = false;
            changes.accept(plan);
        });
    }

    private long series(String name) {
        long id = catalog.create(Actor.SYSTEM, name, "index", Frequency.MONTHLY, 30)
                .id();
        observations.record(
                id,
                World.PRICES.upTo(START).toMap().entrySet().stream()
                        .map(value -> new Observation(
                                value.getKey(), value.getValue(), World.releaseOf(value.getKey()), Basis.ASSUMED))
                        .toList());
        return id;
    }

    /** Three people at each of forty origins, who know the outcome to within this noise. */
    private void importPanel(Question question, long poolId, double noise) {
        Random random = new Random(1);
        List<Panel.Entry> entries = new ArrayList<>();
        for (Period origin = START.minus(40); origin.isBefore(START); origin = origin.plus(1)) {
            double outcome = Target.LOG_CHANGE.outcome(World.PRICES, origin, 1).orElseThrow();
            for (int person = 0; person < 3; person++) {
                entries.add(new Panel.Entry(origin, "p" + person, outcome + noise * random.nextGaussian()));
            }
        }
        panels.replace(Actor.SYSTEM, question, poolId, new Panel(entries, List.of()), "simulated.csv");
    }

    @Test
    void aWavesFundGoesToTheItemWherePeopleHelpThoughItWasMadeLast() {
        Game game = unopened(2, plan -> {});
        long surveyId = game.question.survey().id();
        long helped = series("Simulated wages");
        Question wages = questions.add(surveyId, "Wages", new Question.Subject(helped, Target.LOG_CHANGE, 1));
        questions.add(surveyId, "Wages later", new Question.Subject(helped, Target.LOG_CHANGE, 2));
        importPanel(game.question, game.poolId, 5);
        importPanel(wages, game.poolId, 0.1);

        workflow.advance();

        long wave = game.round().waveId();
        List<WaveGains.Ranked> ranked =
                gains.ranked(wave, "", Page.Request.first(10)).items();
        assertThat(ranked.get(0).seriesId()).isEqualTo(helped);
        assertThat(ranked).extracting(item -> item.expected().n()).containsExactly(2, 0);
        assertThat(ranked.get(1).expected().ground()).isEqualTo(Ground.NO_HELP);
        assertThat(Explanation.of(game.round().decided().orElseThrow(), Optional.empty()))
                .contains("only now and then, by lot");

        List<Round> asked = rounds.ofWave(wave, Round.State.COLLECTING);
        responses.submit(
                wave,
                game.people.get(0),
                asked.stream().collect(Collectors.toMap(Round::id, round -> Answers.confirmed(0.3))));
        game.publish();

        assertThat(asked)
                .hasSize(2)
                .allSatisfy(round -> assertThat(rounds.get(round.id())
                                .published()
                                .orElseThrow()
                                .forecast()
                                .machineWeight())
                        .isLessThan(0.8));
    }

    @Test
    void aNewQuestionStartsFromWhatItsPoolShowedOnAnother() {
        Game first = unopened(1, plan -> {});
        importPanel(first.question, first.poolId, 0.02);
        workflow.advance();
        world.pass(Duration.ofHours(1));
        Question draft = questions.draft(
                new Question.Subject(series("Simulated rents"), Target.LOG_CHANGE, 1),
                first.question.currency(),
                true,
                first.question.terms());

        Question second = setup.create(Actor.SYSTEM, draft, new Budget(dollars(2), Frequency.MONTHLY, false));
        workflow.advance();

        Decision.Hire hire = rounds.at(second.id(), START)
                .decided()
                .orElseThrow()
                .decision()
                .hires()
                .get(0);
        assertThat(hire.estimate().rounds()).isZero();
        assertThat(hire.estimate().onPrior()).isFalse();
        assertThat(hire.weight()).as("0.4 on the prior").isGreaterThan(0.48);
    }

    @Test
    void aQuestionDecidedFirstLeavesASharedBudgetToOneThatPeopleHelpMore() {
        Game first = unopened(1, plan -> {});
        long wages = series("Simulated wages");
        Question draft = questions.draft(
                new Question.Subject(wages, Target.LOG_CHANGE, 1),
                first.question.currency(),
                true,
                first.question.terms());
        Question second = sharing.create(Actor.SYSTEM, draft, first.question.survey());
        importPanel(first.question, first.poolId, 0.25);
        importPanel(second, first.poolId, 0.05);
        workflow.advance();
        Period next = START.plus(1);

        first.publish();
        first.release(next);
        world.pass(Duration.ofDays(3));
        observations.record(
                wages,
                List.of(new Observation(
                        next,
                        World.PRICES.value(next).orElseThrow(),
                        World.releaseOf(next).plus(Duration.ofDays(3)),
                        Basis.FETCH)));
        workflow.advance();

        assertThat(first.round(next).decided().orElseThrow().decision().ground())
                .isIn(Ground.BEST_VALUE, Ground.BUDGET);
        assertThat(first.round(next).decided().orElseThrow().decision().n()).isZero();
        assertThat(rounds.at(second.id(), next)
                        .decided()
                        .orElseThrow()
                        .decision()
                        .n())
                .isEqualTo(1);
    }

    @Test
    void aQuestionThatMovesToAnotherBudgetDuringItsTrainingDrawsOnThatOne() {
        Question other = world.question(plan -> {
                    plan.title = "The other";
                    plan.maxPeople = 0;
                })
                .question;
        Game game = world.question(plan -> plan.begin = false);
        Question moving = game.question;
        workflow.doQuickSteps();

        deciding.decide(
                game.round().id(),
                (step, fraction) -> sharing.edit(
                        Actor.SYSTEM, moving.id(), true, moving.terms(), new World.Plan().budget, other.survey()));
        workflow.advance();

        assertThat(balances.of(moving.fund()).reserved()).isEqualTo(World.dollars(0));
        assertThat(balances.of(other.fund()).reserved()).isEqualTo(World.dollars(6));
    }

    @Test
    void aQuestionsPageSaysWhenPeopleDoNotHelp() {
        Game game = unopened(1, plan -> {});
        importPanel(game.question, game.poolId, 5);

        workflow.advance();

        assertThat(people.as(people.operator())
                        .get("/operator/questions/" + game.question.key())
                        .asString())
                .contains("People do not help here");
        Chart curve = new DecisionView(
                        game.round().decided().orElseThrow(),
                        game.question.currency(),
                        "",
                        List.of(),
                        List.of(),
                        List.of())
                .chart();
        assertThat(curve.drawing().yTicks())
                .allSatisfy(tick -> assertThat(tick.label()).doesNotContainPattern("\\.\\d{4}"));
    }

    @Test
    void whatARoundStoresDoesNotGrowWithItsPast() {
        Game plain = unopened(1, plan -> plan.title = "Plain");
        Game seasoned = unopened(1, plan -> plan.title = "Seasoned");
        importPanel(seasoned.question, seasoned.poolId, 0.1);

        workflow.advance();

        for (Game game : List.of(plain, seasoned)) {
            assertThat(sql.queryLong(
                            "select length(basis) + length(evidence) from round_input where round_id = ? and policy_input is null",
                            game.round().id()))
                    .isBetween(300L, 1500L);
        }
    }

    @Test
    void aCombinerWeighsByTheTrackRecordKeptWithTheRound() {
        Game game = unopened(2, plan -> plan.combiner = "mean");
        workflow.advance();
        game.answer(0, 0);
        game.answer(1, 0);

        Round round = game.publish();

        assertThat(round.decided().orElseThrow().decision().policy()).isEqualTo("nstar@2+mean@1");
        assertThat(round.published().orElseThrow().forecast().mean())
                .isCloseTo(round.decided().orElseThrow().machine().mean() / 3, Offset.offset(1e-9));
    }
}
