package org.nstar.platform.web.visitor;

import static io.restassured.RestAssured.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import jakarta.inject.Inject;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.format.NumberFormats;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.testing.Browser;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Steps;
import org.nstar.testing.World;

@PlatformTest
class PublishedNumbersTest {
    @Inject
    World world;

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = "median")
    void theSumOnARoundsPageGivesItsForecast(String combiner) {
        World.Game game = world.question(plan -> plan.combiner = combiner);
        game.answer(0, 3);
        game.answer(1, 3.4);
        game.answer(2, 15);
        double published = game.publish().published().orElseThrow().forecast().mean();
        Page page = Browser.phone();

        page.navigate("/questions/" + game.question.key() + "/rounds/2020-01");

        List<Double> cells = page.locator(".sum dd").allTextContents().stream()
                .flatMap(line -> Stream.of(line.split(" [×=] ", -1)))
                .map(Double::valueOf)
                .toList();
        assertThat(cells.get(0) * cells.get(1) + cells.get(3) * cells.get(4)).isCloseTo(published, within(0.002));
        Steps.sees(page, "The plain mean of the answers was 6.759");
        Browser.assertAccessible(page);
        Browser.screenshot(page, "visitor-sum-" + combiner);
    }

    @Test
    void theDownloadsHoldEveryForecastAndThePagesNumbers() {
        World.Game game = world.question(plan -> {
            plan.policy = "fixed(n=0)";
            plan.timing = Timing.usual(ZoneOffset.UTC);
        });
        for (int month = 1; month <= 50; month++) {
            game.release(World.START.plus(month));
        }
        String path = "/questions/" + game.question.key();

        assertThat(game.round().published())
                .as("a round that asked nobody, published at once")
                .isPresent();
        assertThat(get("/api/v1" + path + "/forecasts.json").jsonPath().getList("items"))
                .hasSize(51);
        List<String> lines =
                get("/api/v1" + path + "/forecasts.csv").asString().lines().toList();
        String shown = lines.get(51)
                .split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf("shown_forecast")];
        assertThat(get(path).asString()).contains("<strong>" + NumberFormats.withUnit(Double.valueOf(shown), "%"));
        world.assertAuditHolds();
    }
}
