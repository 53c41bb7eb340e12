package org.nstar.platform.research;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.research.BacktestJob.State;
import org.nstar.testing.BacktestSamples;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class BacktestsTest {
    private static final BacktestPlan QUICK = new BacktestPlan(
            Target.LOG_CHANGE,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            3,
            1,
            "naive",
            "nstar",
            false,
            2,
            1);

    @Inject
    Backtests backtests;

    @Inject
    Jobs jobs;

    @Inject
    BacktestWorker worker;

    @Inject
    People people;

    @Inject
    World world;

    @Inject
    Shop shop;

    @Inject
    Sql sql;

    private Person researcher;

    @BeforeEach
    void haveAResearcher() {
        researcher = people.researcher();
    }

    @Test
    void uploadedFilesAreReplayedAndThenDeleted() {
        long id = start().id();

        assertThat(worker.runNext()).isTrue();

        assertThat(backtests.result(id).orElseThrow().rounds()).isEqualTo(BacktestSamples.ROUNDS);
        assertThat(backtests.report(id)).contains("prices.csv with panel.csv");
        assertThat(sql.exists("select from backtest_file")).isFalse();
        assertThat(worker.runNext()).isFalse();
    }

    @Test
    void aQuestionIsReplayedWithItsOwnHorizonAndOnlyItsPublishedRounds() {
        Game game = world.question(plan -> plan.horizon = 1);
        game.fill();
        assertThatThrownBy(() -> backtests.start(researcher, game.question, QUICK))
                .hasMessageContaining("no published responses");
        game.publish();
        game.release(World.START.plus(1));
        game.play(2);

        long id = backtests.start(researcher, game.question, QUICK).id();
        worker.runNext();

        BacktestResult found = backtests.result(id).orElseThrow();
        assertThat(found.horizon()).isEqualTo(1);
        assertThat(found.rounds()).isEqualTo(3);
    }

    @Test
    void anInstalledSurveyIsReplayedWithItsNamesWeightsAndHorizonsButNotItsYears() {
        Shop.Opened opened = shop.survey(plan -> {
            plan.products = 2;
            plan.owned = false;
            plan.scope = new SurveyScope(Target.LEVEL, List.of(1, 2), Target.YEAR_MEAN, 1);
        });
        opened.respond();
        sql.update("update series set least_value = case when name like '%1' then '-Infinity'::float8 else -5 end");
        assertThatThrownBy(() -> backtests.startSurvey(researcher, opened.survey, QUICK))
                .hasMessageContaining("no published responses");
        opened.upload(World.START.plus(1), IntStream.of(1, 2), false);
        opened.respond();
        opened.upload(World.START.plus(2), IntStream.of(1, 2), false);

        long id = backtests.startSurvey(researcher, opened.survey, QUICK).id();
        worker.runNext();

        SurveyResult found = backtests.surveyResult(id).orElseThrow();
        assertThat(found.weighted()).isTrue();
        assertThat(found.result("always-1").questions())
                .extracting(question -> question.series() + " at " + question.horizon() + " in " + question.rounds())
                .containsExactly("P-1 at 1 in 2", "P-1 at 2 in 1", "P-2 at 1 in 2", "P-2 at 2 in 1");
        assertThat(found.result("always-1").questions())
                .as("people err by 1 to 3")
                .allMatch(question -> question.rmse() <= 3);
        assertThat(people.as(researcher).get("/research/backtests/new").asString())
                .doesNotContain(opened.survey.title());
        assertThat(people.as(researcher).get("/research/backtests/survey").asString())
                .contains(opened.survey.title());
    }

    @Test
    void startingJoinsTheCallersTransaction() {
        Game game = world.question(plan -> plan.horizon = 1);
        game.play(1);

        QuarkusTransaction.begin();
        try {
            backtests.start(researcher, game.question, QUICK);
        } finally {
            QuarkusTransaction.rollback();
        }

        assertThat(sql.exists("select from backtest")).isFalse();
    }

    @Test
    void aBadFileIsRefusedAtOnceAndNothingIsStored() {
        BacktestFile panel = file("panel.csv", "origin,forecast\n2015-01,2\n");

        assertThatThrownBy(
                        () -> backtests.start(researcher, file("prices.csv", BacktestSamples.series()), panel, QUICK))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("panel.csv", "forecaster");
        assertThat(sql.exists("select from backtest")).isFalse();
    }

    @Test
    void anAmbiguousFileWaitsForAnAnswer() {
        BacktestJob job = backtests.start(
                researcher,
                file("two.csv", BacktestSamples.twoSeries()),
                file("panel.csv", BacktestSamples.panel()),
                QUICK);

        assertThat(job.doubt().orElseThrow().choice()).isEqualTo(Choice.COLUMN);
        assertThat(worker.runNext()).isFalse();
        assertThatThrownBy(() -> backtests.answer(researcher, job.id(), "Rents"))
                .isInstanceOf(Refusal.class);
        assertThat(backtests.answer(researcher, job.id(), "Prices").state()).isEqualTo(State.QUEUED);
    }

    @Test
    void ofManyNodesOnlyOneGetsABacktest() {
        start();

        List<CompletableFuture<Optional<Lease>>> nodes = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> jobs.takeNext(BacktestWorker.JOB), job -> new Thread(job).start()))
                .limit(8)
                .toList();

        assertThat(nodes.stream().flatMap(node -> node.join().stream())).hasSize(1);
    }

    @Test
    void anotherNodeFinishesWhatASilentOneBeganAndTheFirstCanChangeNothing() {
        long id = start().id();
        Lease silent = jobs.takeNext(BacktestWorker.JOB).orElseThrow();
        assertThat(jobs.renew(silent, "Training", 0.5)).isTrue();
        assertThat(backtests.get(id).fraction()).isEqualTo(0.5);
        assertThat(worker.runNext()).isFalse();

        letLeasesLapse();
        worker.runNext();
        worker.run(new Lease(silent.kind(), id, silent.token(), 1, Lease.MOST_CRASHES));

        assertThat(jobs.renew(silent, "Training", 0.9)).isFalse();
        assertThat(backtests.get(id).state()).isEqualTo(State.DONE);
    }

    @Test
    void aBacktestThatKeepsCrashingItsNodeIsGivenUpButOrderlyStopsDoNotCount() {
        long id = start().id();
        for (int attempt = 1; attempt <= Lease.MOST_CRASHES; attempt++) {
            jobs.giveBack(jobs.takeNext(BacktestWorker.JOB).orElseThrow(), "");
            assertThat(jobs.takeNext(BacktestWorker.JOB).orElseThrow().attempt())
                    .isEqualTo(attempt);
            letLeasesLapse();
        }

        worker.runNext();

        assertThat(backtests.get(id).problem().orElseThrow()).contains("cut short 3 times");
    }

    @Test
    void onlyItsOwnerOrAnOperatorCanStopABacktest() {
        long id = start().id();
        Lease running = jobs.takeNext(BacktestWorker.JOB).orElseThrow();

        assertThatThrownBy(() -> backtests.delete(people.researcher(), id)).hasMessageContaining("Only an operator");
        backtests.delete(people.operator(), id);

        assertThat(jobs.renew(running, "Training", 0.5)).isFalse();
    }

    @Test
    void onePersonCannotFillTheQueue() {
        for (int i = 0; i < Backtests.MOST_UNFINISHED; i++) {
            start();
        }

        assertThatThrownBy(this::start).hasMessageContaining("which is the limit");
    }

    private BacktestJob start() {
        return backtests.start(
                researcher,
                file("prices.csv", BacktestSamples.series()),
                file("panel.csv", BacktestSamples.panel()),
                QUICK);
    }

    private void letLeasesLapse() {
        sql.update("update job set leased_until = now() where lease is not null");
    }

    private static BacktestFile file(String name, String content) {
        return new BacktestFile(Source.of(name, content.getBytes(UTF_8)), Choices.NONE);
    }
}
