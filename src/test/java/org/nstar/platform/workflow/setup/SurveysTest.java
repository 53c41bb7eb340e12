package org.nstar.platform.workflow.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.testing.World.START;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.report.AddedValue;
import org.nstar.platform.report.AddedValues;
import org.nstar.platform.report.FormItems;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.PanelFigures;
import org.nstar.platform.report.SurveyForecasts;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.WaveActions;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.Shop;
import org.nstar.testing.Shop.Opened;
import org.nstar.testing.World;

@PlatformTest
class SurveysTest {
    @Inject
    Shop shop;

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    SurveySetup setup;

    @Inject
    SurveyUploads uploads;

    @Inject
    SurveyItems items;

    @Inject
    Questions questions;

    @Inject
    WaveActions actions;

    @Inject
    WaveGains gains;

    @Inject
    WaveProgress progress;

    @Inject
    SurveyForecasts forecasts;

    @Inject
    PanelFigures figures;

    @Inject
    AddedValues added;

    @Inject
    FormItems forms;

    @Inject
    Responses responses;

    @Inject
    Observations observations;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Budgets budgets;

    @Inject
    Rounds rounds;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void theFundGoesToTheLargestProductsEachOwnerGetsOneFormAndOneMailAndTheRestIsPublished() {
        Opened shopping = shop.survey(plan -> {});
        Service.deliverDue();

        assertThat(shopping.tasks())
                .hasSize(3)
                .allSatisfy(task -> assertThat(shopping.labels(task))
                        .allMatch(label -> shopping.people
                                        .get(Integer.parseInt(label.substring(2)) % 3)
                                        .id()
                                == task.accountId().orElseThrow()));
        assertThat(asked(shopping)).hasSize(6).contains("P-12", "P-11").doesNotContain("P-1");
        assertThat(Mailbox.all()).hasSize(3).noneMatch(mail -> mail.text().matches("(?s).*( fee|pays|\\$).*"));
        assertThat(rounds.ofWave(shopping.wave().id(), Round.State.PUBLISHED)).hasSize(12);
        assertThat(gains.totals(shopping.wave().id()).firstUnfunded()).isPositive();

        shopping.respond();
        assertThat(sql.exists("select from earning")).isFalse();
        assertThat(budgets.balance(shopping.survey.fund(), clock.now()).left()).hasToString("0 answers");
    }

    @Test
    void nobodyGetsMoreSeriesThanTheLimit() {
        Opened shopping = shop.survey(plan -> plan.rules = new WaveRules(List.of(), false, 0, 1, 0, false, false));

        assertThat(shopping.tasks()).hasSize(3).allMatch(task -> task.rounds() == 2);
        assertThat(gains.ranked(shopping.wave().id(), "", Page.Request.first(20))
                        .items())
                .filteredOn(line -> line.expected().n() == 0)
                .hasSize(9)
                .allMatch(line -> line.expected().sentence(true).endsWith("its owner's form is full."));
    }

    @Test
    void aFeeForEachSeriesIsRefusedWhereProlificIsAsked() {
        assertThatThrownBy(() -> shop.survey(plan -> {
                    plan.poolKind = Pool.Kind.PROLIFIC;
                    plan.people = 0;
                    plan.owned = false;
                    plan.pay = Pay.flat(dollars(5));
                    plan.rules = new WaveRules(List.of(), false, 0, 20, 100, false, false);
                    plan.budget = new Budget(dollars(20), Frequency.MONTHLY, false);
                }))
                .hasMessageContaining("the same reward");
    }

    @Test
    void aPlanWaitsAndFollowsWhatIsAddedAndDropped() {
        Opened shopping = shop.survey(plan -> plan.rules = new WaveRules(List.of(), false, 24, 20, 0, false, false));
        long wave = shopping.wave().id();
        assertThat(shopping.wave().isPlanning()).isTrue();
        assertThat(gains.totals(wave).answers()).isEqualTo(6);

        actions.choose(Actor.SYSTEM, wave, items.get(shopping.survey.id(), "p-1"), Optional.of(ItemOverride.ADD));
        actions.choose(Actor.SYSTEM, wave, items.get(shopping.survey.id(), "p-12"), Optional.of(ItemOverride.DROP));
        world.pass(Duration.ofHours(23));
        assertThat(shopping.tasks()).isEmpty();
        world.pass(Duration.ofHours(1));

        assertThat(asked(shopping)).hasSize(6).contains("P-1").doesNotContain("P-12");
        assertThatThrownBy(() -> actions.send(Actor.SYSTEM, wave)).hasMessageContaining("has gone out");
    }

    @Test
    void anUploadAddsNewProductsAndSaysWhichAreMissing() {
        Opened shopping = shop.survey(plan -> {});

        UploadEffect effect = shopping.upload(START.plus(1), IntStream.rangeClosed(3, 13), false);

        assertThat(effect.added()).containsExactly("P-13");
        assertThat(effect.missing()).containsExactly("P-1", "P-2");
        assertThat(gains.totals(shopping.wave().id()).items()).isEqualTo(11);
        assertThat(shopping.upload(START.plus(1), IntStream.rangeClosed(3, 13), true)
                        .updated())
                .isZero();
        assertThat(observations
                        .asOf(catalog.byKey("p-1").id(), clock.now())
                        .orElseThrow()
                        .value(START.plus(1)))
                .hasValue(0);
        assertThat(gains.totals(shopping.wave().id()).items()).isEqualTo(2);
    }

    @Test
    void aCleanFileRaisesNoDoubtAndOfManyRevisionsTheLatestAreListed() {
        Opened shopping = shop.survey(plan -> {});
        String clean = Shop.salesFile(IntStream.rangeClosed(1, 212), START, 24);
        assertThat(uploads.preview(shopping.survey, shop.values(clean)).doubts())
                .isEmpty();

        UploadEffect effect = uploads.preview(shopping.survey, shop.values(clean.replaceAll("(?<=\\d)\n", ".5\n")));

        assertThat(effect.revisions()).isEqualTo(12 * 24);
        assertThat(effect.revised()).hasSize(UploadEffect.MOST_REVISED);
        assertThat(effect.revised().subList(0, 12))
                .allMatch(one -> one.value().period().equals(START));
    }

    @Test
    void valueAddedComparesEachPersonWithTheMachineOnTheSameNumbers() {
        Opened shopping = shop.survey(plan -> plan.rules = new WaveRules(List.of(), false, 0, 20, 0, true, true));
        setup.edit(Actor.SYSTEM, shopping.survey.id(), withBudget(shopping, SurveySetup.ENOUGH_FOR_ALL));
        for (int month = 1; month <= 5; month++) {
            shopping.upload(START.plus(month), IntStream.rangeClosed(1, 12), false);
            shopping.respond();
        }

        AddedValue all = added.overall(shopping.survey).orElseThrow();
        assertThat(all.responses()).isEqualTo(3 * 12 * 7);
        assertThat(all.person()).isCloseTo(Math.sqrt(14.0 / 3), within(1e-9));
        assertThat(all.personBias()).isCloseTo(2, within(1e-9));
        assertThat(all.published()).isLessThan(all.machine());
        assertThat(all.pValue()).isPresent();
        assertThat(added.by(shopping.survey, AddedValues.By.PERSON)).hasSize(3);
        assertThat(added.by(shopping.survey, AddedValues.By.SERIES)).hasSize(12);
        assertThat(added.by(shopping.survey, AddedValues.By.HORIZON))
                .extracting(AddedValue::responses)
                .containsExactly(144, 108);
        Task task = shopping.tasks().get(0);
        assertThat(forms.of(task, task.accountId().orElseThrow()).get(0).entries())
                .extracting(entry -> entry.earlier().orElseThrow().period())
                .containsExactly(START.plus(6), START.plus(6));
    }

    @Test
    void aFormsFeeIsPaidOnceAndItsItemsEachAndTheFundIsNeverPassed() {
        Opened shopping = shop.survey(plan -> {
            plan.pay = Pay.flat(dollars(5));
            plan.rules = new WaveRules(List.of(), false, 0, 20, 100, false, false);
            plan.budget = new Budget(dollars(20), Frequency.MONTHLY, false);
        });
        Task task = shopping.tasks().get(0);
        Map<Long, TypedResponse> part = shopping.form(task, 0);
        part.remove(part.keySet().iterator().next());
        assertThatThrownBy(() ->
                        responses.submit(task.wave().id(), task.accountId().orElseThrow(), part))
                .isInstanceOf(Refusal.class);

        shopping.respond();

        long cents = 500L * shopping.tasks().size() + 100L * asked(shopping).size();
        assertThat(sql.queryLong("select sum(amount) from earning"))
                .isEqualTo(cents)
                .isBetween(1200L, 2000L);
    }

    @Test
    void whoDidNotReplyIsStillNamedAfterTheClose() {
        Opened shopping = shop.survey(plan -> {
            plan.products = 2;
            plan.rules = new WaveRules(List.of(), false, 0, 20, 0, true, true);
            plan.budget = SurveySetup.ENOUGH_FOR_ALL;
        });
        long wave = shopping.wave().id();
        List<String> asked = progress.replies(wave).stream()
                .map(reply -> reply.name().orElseThrow())
                .toList();

        world.goTo(shopping.wave().closesAt());

        assertThat(progress.replies(wave)).hasSize(3).noneMatch(WaveProgress.Reply::isAwaited);
        assertThat(progress.replies(wave))
                .extracting(reply -> reply.name().orElse(""))
                .isEqualTo(asked);
    }

    @Test
    void aWholePanelIsAskedInItsMonthsRemindedAndKeyedInAndItsFiguresArePublished() {
        Opened shopping = shop.survey(plan -> {
            plan.products = 2;
            plan.scope = new SurveyScope(Target.LEVEL, List.of(3, 12), Target.YEAR_MEAN, 3);
            plan.timing = Timing.usual(ZoneOffset.UTC).with(OptionalInt.of(20), 5, 0);
            plan.rules = new WaveRules(List.of(2, 5), false, 0, 20, 0, true, true);
            plan.budget = SurveySetup.ENOUGH_FOR_ALL;
        });
        assertThat(progress.of(shopping.survey, Page.Request.first(1)).items()).isEmpty();
        world.goTo(Instant.parse("2020-02-20T00:00:00Z"));
        long first = shopping.wave().id();
        assertThat(shopping.tasks()).hasSize(3).allMatch(task -> task.rounds() == 10);

        Task byMail = shopping.tasks().get(0);
        responses.keyIn(
                Actor.account(people.operator().id()),
                first,
                byMail.accountId().orElseThrow(),
                shopping.form(byMail, 0));
        assertThat(actions.remind(Actor.SYSTEM, first)).isEqualTo(2);
        assertThatThrownBy(() -> actions.remind(Actor.SYSTEM, first)).hasMessageContaining("less than an hour");
        assertThat(progress.replies(first))
                .extracting(WaveProgress.Reply::keyedIn)
                .containsExactly(false, false, true);
        shopping.respond();

        shopping.upload(START.plus(3), IntStream.rangeClosed(1, 2), false);
        assertThat(shopping.wave().id()).isEqualTo(first);
        world.goTo(Instant.parse("2020-05-20T00:00:00Z"));
        shopping.tasks()
                .forEach(task ->
                        responses.submit(task.wave().id(), task.accountId().orElseThrow(), shopping.form(task, 5)));
        world.goTo(shopping.wave().closesAt());

        List<ItemForecasts> latest =
                forecasts.all(shopping.survey, Optional.empty()).toList();
        ItemForecasts.Published thisYear = latest.get(0).years().get(0);
        assertThat(latest.get(0).years())
                .extracting(year -> year.round().targetPeriod())
                .containsExactly(Period.year(2020), Period.year(2021), Period.year(2022));
        assertThat(figures.of(shopping.survey, latest).get(thisYear.roundId()))
                .isEqualTo(new PanelFigures.Summary(3, 25, 25, 25, 25, 3));
        assertThat(figures.of(
                                shopping.survey,
                                forecasts
                                        .all(shopping.survey, Optional.of(first))
                                        .toList())
                        .values())
                .anyMatch(summary ->
                        summary.lowerQuartile() == 21.5 && summary.median() == 22 && summary.upperQuartile() == 22.5);
    }

    @Test
    void aYearWithAMissingMonthIsSettledByTheMeanOfItsNeighbours() {
        Opened shopping = shop.survey(plan -> {
            plan.products = 1;
            plan.scope = new SurveyScope(Target.LEVEL, List.of(), Target.YEAR_SUM, 1);
            plan.rules = new WaveRules(List.of(), true, 0, 20, 0, false, false);
        });
        long wave = actions.open(Actor.SYSTEM, shopping.survey);
        assertThatThrownBy(() -> actions.open(Actor.SYSTEM, shopping.survey)).hasMessageContaining("Nothing new");
        world.pass(Duration.ZERO);

        for (int month = 2; month <= 12; month++) {
            world.goTo(World.releaseOf(Period.month(2020, month)));
            if (month != 10) {
                observations.record(
                        catalog.byKey("p-1").id(),
                        List.of(new Observation(Period.month(2020, month), month, clock.now(), Basis.FETCH)));
            }
        }
        world.pass(Duration.ZERO);

        assertThat(rounds.get(wave).outcome()).hasValue(Shop.sales(1, START) + 77.0);
    }

    @Test
    void aQuestionGrowsIntoASurveyOfMonthlySeriesAndKeepsItsRounds() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        game.play(1);
        game.publish();

        Survey survey = setup.grow(Actor.SYSTEM, game.question);
        SurveySetup.Settings before = setup.settings(survey);
        setup.edit(
                Actor.SYSTEM,
                survey.id(),
                new SurveySetup.Settings(
                        true,
                        before.terms(),
                        new SurveyScope(Target.LOG_CHANGE, List.of(1, 3), Target.YEAR_GROWTH, 0),
                        before.budget()));
        game.release(START.plus(2));

        assertThat(game.rounds()).hasSize(3);
        assertThat(questions.byKey(game.question.key()).survey().isSingle()).isFalse();
        assertThat(rounds.ofWave(game.round().waveId(), game.round().state())).hasSize(2);
        SeriesInfo annual = catalog.create(Actor.SYSTEM, "Harvest", "t", Frequency.ANNUAL, 30);
        assertThatThrownBy(() -> setup.put(Actor.SYSTEM, survey.id(), List.of(SurveyItem.of(annual, "Harvest"))))
                .hasMessageContaining("does not fit");
    }

    @Test
    void aMonthlySeriesInAQuarterlySurveyIsAskedAsManyQuartersAhead() {
        SurveyScope scope = new SurveyScope(Target.LEVEL, List.of(1, 4), Target.YEAR_MEAN, 1);

        assertThat(scope.asks(Frequency.MONTHLY, Frequency.QUARTERLY, Optional.of(Target.YEAR_ON_YEAR)))
                .containsExactly(
                        new SurveyScope.Ask(Target.YEAR_ON_YEAR, 3),
                        new SurveyScope.Ask(Target.YEAR_ON_YEAR, 12),
                        new SurveyScope.Ask(Target.YEAR_GROWTH, 1));
    }

    @Test
    void aSurveyPastALimitIsRefusedAndNothingIsStored() {
        assertThatThrownBy(() -> shop.survey(plan -> {
                    plan.products = 51;
                    plan.rules = new WaveRules(List.of(), false, 0, 20, 0, true, false);
                }))
                .hasMessageContaining("A form holds up to 50 series");
        assertThat(sql.exists("select from survey union all select from series"))
                .isFalse();
    }

    private SurveySetup.Settings withBudget(Opened shopping, Budget budget) {
        SurveySetup.Settings before = setup.settings(shopping.survey);
        return new SurveySetup.Settings(before.isPublic(), before.terms(), before.scope(), budget);
    }

    private static List<String> asked(Opened shopping) {
        return shopping.tasks().stream()
                .flatMap(task -> shopping.labels(task).stream())
                .toList();
    }
}
