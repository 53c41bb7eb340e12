package org.nstar.platform.web.visitor;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class VisitorJourneyTest {
    @Inject
    World world;

    @Inject
    Outcomes outcomes;

    @Test
    void aVisitorFollowsAForecastToItsTrackRecordAndHowItWasMade() {
        World.Game game = world.question(plan -> plan.horizon = 3);
        game.play(14);
        List<Round> resolved = game.rounds().stream()
                .filter(round -> round.outcome().isPresent())
                .toList();
        Round latest = game.round(World.START.plus(13));
        Page page = Browser.phone();

        page.navigate("/");
        assertThat(page.locator(".lede"))
                .containsText(written(Math.abs(percent(forecast(latest)))) + "% from February 2021 to May 2021");
        Looks.check(page, "visitor-home");

        page.getByText("Track record and details").click();
        assertThat(page.locator(".figures .value")).containsText(new String[] {
            rmse(resolved, VisitorJourneyTest::forecast),
            rmse(resolved, round -> round.decided().orElseThrow().machine().mean())
        });
        assertThat(page.getByText("Download CSV"))
                .hasAttribute("href", "/api/v1/questions/simulated-inflation/forecasts.csv");
        Looks.check(page, "visitor-question");

        page.getByText("Next page").click();
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("April 2020"))
                .click();
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("It asked 3 people");
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("from “Pool for Simulated inflation” lay far out");
        assertThat(page.getByRole(AriaRole.MAIN)).containsText("The first release of April 2020");
        assertThat(page.getByRole(AriaRole.MAIN)).not().containsText("$");
        Looks.check(page, "visitor-round");
    }

    @Test
    void aCorrectedOutcomeShowsBesideTheOneItReplaced() {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.policy = "fixed(n=0)";
        });
        game.play(1);
        outcomes.enter(Actor.SYSTEM, game.round(World.START).id(), 100 * Math.log(1.04), "A <b>misprint</b>");

        People.visitor()
                .get("/questions/simulated-inflation/rounds/2020-01")
                .then()
                .body(
                        containsString("It asked nobody"),
                        containsString("(replaced)"),
                        containsString("4.00%"),
                        containsString("A &lt;b&gt;misprint"));
    }

    @Test
    void internalQuestionsAndUnpublishedRoundsAreNotThere() {
        People.visitor().get("/").then().body(containsString("No public forecasts yet"));
        world.question();
        World.Game internal = world.question(plan -> {
            plan.title = "Secret sales";
            plan.isPublic = false;
        });

        People.visitor()
                .get("/")
                .then()
                .body(containsString("No forecast has been published yet"), not(containsString("Secret")));
        People.visitor().get("/questions/simulated-inflation").then().body(containsString("No outcome yet"));
        People.visitor()
                .get("/questions/simulated-inflation/rounds/2020-01")
                .then()
                .statusCode(404);
        internal.publish();
        People.visitor().get("/?q=sales").then().body(containsString("Nothing found"));
        People.visitor().get("/questions/secret-sales").then().statusCode(404);
        People.visitor().get("/questions/secret-sales/rounds/2020-01").then().statusCode(404);
    }

    private static double forecast(Round round) {
        return round.published().orElseThrow().forecast().mean();
    }

    private static String rmse(List<Round> rounds, ToDoubleFunction<Round> forecast) {
        return written(Math.sqrt(rounds.stream()
                .mapToDouble(round -> percent(forecast.applyAsDouble(round))
                        - percent(round.outcome().orElseThrow()))
                .map(error -> error * error)
                .average()
                .orElseThrow()));
    }

    private static double percent(double logChange) {
        return 100 * (Math.exp(logChange / 100) - 1);
    }

    private static String written(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
