package org.nstar.platform.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.testing.World.START;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.Steps;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/** Slips in data and outcomes, and the ways back from them. */
@PlatformTest
class MendingTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Shop shop;

    @Inject
    Mending mending;

    @Inject
    Outcomes outcomes;

    @Inject
    Rounds rounds;

    @Inject
    PublishedRounds published;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Panels panels;

    @Inject
    Sql sql;

    @Inject
    ProductClock clock;

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aTypoIsMendedBySettlingOneRoundAgainAndReplacingTheNext() {
        Game game = monthAhead();
        Period next = START.plus(1);
        double right = World.PRICES.value(next).orElseThrow();
        game.fill();
        game.publish();
        world.goTo(World.releaseOf(next));
        game.report(next, right * 10);
        game.fill();
        Round wrong = game.publish();
        Money owed = game.spent();

        world.pass(Duration.ofHours(1));
        game.report(next, right);
        List<Mending.Touched> touched = touched(game);
        assertThat(touched).extracting(one -> one.round().origin()).containsExactly(next, START);
        assertThat(touched.get(0).start()).hasValue(right);
        assertThat(touched.get(1).outcome()).hasValue(right);

        outcomes.enter(Actor.SYSTEM, touched.get(1).round().id(), right, "A typo.");
        Round again =
                mending.withdraw(Actor.SYSTEM, wrong.id(), "Made from a typo.").orElseThrow();
        world.pass(Duration.ZERO);

        assertThat(touched(game)).isEmpty();
        assertThat(rounds.get(wrong.id()).published()).isEqualTo(wrong.published());
        assertThat(rounds.get(again.id()).decided().orElseThrow().originValue()).isEqualTo(right);
        assertThat(sql.queryLong("select sum(amount) from earning")).isEqualTo(owed.minor());
        String page = "/questions/" + game.question.key() + "/rounds/" + next;
        assertThat(RestAssured.get(page).asString()).contains("was withdrawn", "Made from a typo.");

        game.fill();
        game.publish();
        assertThat(published.all(game.question))
                .extracting(PublishedRound::state)
                .containsExactly(State.PUBLISHED, State.RESOLVED);
        assertThat(RestAssured.get(page).asString()).contains("Made from a typo.", "Awaited");

        game.release(next.plus(1));
        assertThat(rounds.get(again.id()).state()).isEqualTo(State.RESOLVED);
        assertThat(rounds.get(wrong.id()).state()).isEqualTo(State.VOIDED);
        assertThat(game.round().origin()).isEqualTo(next.plus(1));
        assertThatThrownBy(() -> outcomes.enter(Actor.SYSTEM, wrong.id(), right, "Late."))
                .hasMessageContaining("withdrawn");
        assertThatThrownBy(() -> mending.withdraw(Actor.SYSTEM, wrong.id(), "Twice."))
                .hasMessageContaining("already");
    }

    @Test
    void aTypoMendedWhileItsWaveIsOnlyPlannedTouchesThePlannedRounds() {
        Shop.Opened planned =
                shop.survey(plan -> plan.rules = new WaveRules(List.of(), false, 24, 20, 0, false, false));
        List<Long> series = sql.ids("select series_id from survey_item");
        reviseFirstProduct(planned, 2);

        assertThat(mending.touched(series))
                .extracting(Mending.TouchedItem::series)
                .containsExactly("P-1");
        List<Mending.Touched> touched = mending.touched(series).get(0).rounds();
        assertThat(touched).hasSize(2).allSatisfy(one -> {
            assertThat(one.round().state()).isEqualTo(State.PENDING);
            assertThat(one.from()).hasValue((double) Shop.sales(1, START));
            assertThat(one.start()).hasValue(2);
        });

        Page page = operatorsPage(planned.survey.operatorPath() + "/waves/"
                + touched.get(0).round().waveId());
        assertThat(page.innerText(".notice")).containsOnlyOnce("P-1");
        Browser.screenshot(page, "wave-revised");
        page.navigate("/operator");
        assertThat(page.innerText("main")).containsOnlyOnce("Value changed");

        Round again = mending.withdraw(Actor.SYSTEM, touched.get(0).round().id(), "A typo.")
                .orElseThrow();
        page.reload();
        assertThat(page.innerText("main")).doesNotContain("Value changed");
        page.navigate("/operator/rounds/" + again.id());
        assertThat(page.innerText("main")).contains("until its wave is sent").doesNotContain("Waiting for the machine");
        Looks.check(page, "round-planned");
        world.pass(Duration.ofHours(25));
        assertThat(rounds.get(again.id()).decided().orElseThrow().originValue()).isEqualTo(2);
        assertThat(mending.touched(series)).isEmpty();
    }

    @Test
    void aValueThatIsChangedAndChangedBackRaisesNoWarning() {
        Shop.Opened planned =
                shop.survey(plan -> plan.rules = new WaveRules(List.of(), false, 24, 20, 0, false, false));
        reviseFirstProduct(planned, 2);
        Page page = operatorsPage("/operator");
        assertThat(page.innerText("main")).contains("Value changed");

        reviseFirstProduct(planned, Shop.sales(1, START));

        page.reload();
        assertThat(page.innerText("main")).doesNotContain("Value changed");
        assertThat(mending.touched(sql.ids("select series_id from survey_item")))
                .isEmpty();
    }

    @Test
    void aRoundWhoseSeriesHasMovedOnIsWithdrawnAndNotReplaced() {
        Game game = world.question();
        Round old = game.publish();
        game.release(START.plus(1));

        assertThat(mending.withdraw(Actor.SYSTEM, old.id(), "Wrong settings.")).isEmpty();
        world.pass(Duration.ofHours(1));

        assertThat(game.rounds()).extracting(Round::withdrawn).containsExactly(false, true);
    }

    @Test
    void inASurveyAllHorizonsOfTheSeriesAreReplacedAndTheOtherSeriesStay() {
        Shop.Opened opened = shop.survey(plan -> {});
        long round = sql.queryLong("select min(round_id) from asked_round");

        Round again = mending.withdraw(Actor.SYSTEM, round, "Wrong data.").orElseThrow();
        world.pass(Duration.ZERO);

        assertThat(sql.queryLong("select count(*) from round where withdrawn")).isEqualTo(2);
        assertThat(sql.queryLong(
                        "select count(*) from round where wave_id = ? and decided_at is not null", again.waveId()))
                .isEqualTo(2);
        assertThat(opened.wave().id()).isEqualTo(again.waveId());
    }

    @Test
    void anEarlyOutcomeIsQuestionedAndCanGoBackToWaiting() {
        Game game = monthAhead();
        game.fill();
        long round = game.publish().id();
        Page page = operatorsPage("/operator/rounds/" + round);
        page.getByText("Enter the outcome").click();
        page.getByLabel("True value").fill("345.7");
        page.getByLabel("Source or reason").fill("A slip.");
        Steps.press(page, "Store the outcome");
        Steps.sees(page, "February 2020 has not ended");
        assertThat(rounds.get(round).outcome()).isEmpty();
        Browser.screenshot(page, "outcome-questioned");
        page.getByLabel("Yes, I mean 345.7").check();
        Steps.press(page, "Store the outcome");
        assertThat(rounds.get(round).outcome()).hasValue(345.7);

        page.getByText("Wait for the release again").click();
        page.getByLabel("Reason for taking it back").fill("It was a slip.");
        Steps.press(page, "Take it back");
        Steps.sees(page, "waits for its release again");
        game.release(START.plus(1));

        assertThat(rounds.get(round).outcome()).isEqualTo(World.PRICES.value(START.plus(1)));
    }

    @Test
    void anUploadQuestionsATypoAndItsMendLeadsToTheRoundsThatItTouched() {
        Game game = monthAhead();
        game.publish();
        world.goTo(World.releaseOf(START.plus(1)));
        String series = "/operator/series/"
                + catalog.get(game.question.subject().seriesId()).key();
        Page page = operatorsPage(series);

        upload(page, series, "2020-03," + World.PRICES.value(START.plus(2)).orElseThrow());
        Steps.sees(page, "March 2020 has not ended");
        upload(page, series, "2020-02,4500");
        Steps.sees(page, "for February 2020 is far from");
        Steps.press(page, "Import the values as they are");
        world.pass(Duration.ofHours(1));
        upload(page, series, "2020-02," + World.PRICES.value(START.plus(1)).orElseThrow());
        Steps.press(page, "Import the values");

        Steps.sees(page, "Forecast from 4,500");
        Browser.screenshot(page, "touched-rounds");
        Browser.assertAccessible(page);
        page.getByText("Settle again").click();
        page.getByLabel("Source or reason").fill("A typo was mended.");
        Steps.press(page, "Store the outcome");
        assertThat(game.round(START).outcome()).isEqualTo(World.PRICES.value(START.plus(1)));

        page.navigate(series.replace("/series/", "/touched/series/"));
        page.getByText("Withdraw and run again").click();
        page.getByLabel("Reason for withdrawing it").fill("Made from a typo.");
        Browser.screenshot(page, "round-withdrawal");
        Steps.press(page, "Withdraw");
        Steps.sees(page, "this one replaces it");
    }

    @Test
    void aLongerUsualReleaseOpensTheRoundThatWasOutOfDate() {
        Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.begin = false;
        });
        SeriesInfo series = catalog.get(game.question.subject().seriesId());
        clock.set(series.expectedRelease(START.plus(1)));
        world.pass(Duration.ZERO);
        assertThat(game.round().state()).isEqualTo(State.SKIPPED);

        catalog.edit(Actor.SYSTEM, series.id(), series.name(), series.unit(), 90);
        world.pass(Duration.ZERO);

        assertThat(game.round().state()).isEqualTo(State.COLLECTING);
    }

    @Test
    void aPanelIsNamedShowsItsEstimatesAtOnceAndCanBeRemoved() {
        Game game = world.question(plan -> plan.policy = "nstar");
        List<Panel.Entry> entries = IntStream.range(13, 37)
                .mapToObj(START::minus)
                .flatMap(origin -> Stream.of("a", "b")
                        .map(name -> new Panel.Entry(
                                origin,
                                name,
                                Target.LOG_CHANGE
                                                .outcome(World.PRICES, origin, 12)
                                                .orElseThrow()
                                        + (name.equals("a") ? 0.1 : -0.05))))
                .toList();
        panels.replace(Actor.SYSTEM, game.question, game.poolId, new Panel(entries, List.of()), "simulated.csv");

        Page page = operatorsPage("/operator/questions/" + game.question.key());
        Steps.sees(page, "48 responses from simulated.csv");
        Steps.sees(page, "From 48 responses");
        page.onceDialog(Dialog::accept);
        Steps.press(page, "Remove");

        Steps.sees(page, "The panel is removed.");
        assertThat(panels.size(game.question.id())).isZero();
        assertThat(PanelFit.doubt(new Panel(entries, List.of()), World.PRICES, Target.LOG_CHANGE, 12))
                .isEmpty();
        assertThat(PanelFit.doubt(new Panel(entries, List.of()), World.PRICES, Target.LEVEL, 12))
                .get()
                .asString()
                .contains("does not fit");
    }

    private Game monthAhead() {
        return world.question(plan -> {
            plan.target = Target.LEVEL;
            plan.horizon = 1;
        });
    }

    private List<Mending.Touched> touched(Game game) {
        return mending.touched(List.of(game.question.subject().seriesId())).stream()
                .flatMap(item -> item.rounds().stream())
                .toList();
    }

    private Page operatorsPage(String path) {
        Page page = Browser.desktop();
        people.signIn(page, people.operator());
        page.navigate(path);
        return page;
    }

    private static void upload(Page page, String series, String rows) {
        page.navigate(series + "/import");
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload(
                        "values.csv", "text/csv", ("month,value\n" + rows + "\n").getBytes(StandardCharsets.UTF_8)));
        Steps.press(page, "Preview the file");
    }

    private void reviseFirstProduct(Shop.Opened opened, long value) {
        world.pass(Duration.ofHours(1));
        shop.store(opened.survey.id(), shop.values("series,period,value\nP-1," + START + "," + value + "\n"), false);
    }
}
