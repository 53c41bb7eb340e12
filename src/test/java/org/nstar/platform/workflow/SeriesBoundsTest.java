package org.nstar.platform.workflow;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Figures;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.workflow.setup.SurveyFiles;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Shop;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class SeriesBoundsTest {
    @Inject
    World world;

    @Inject
    People people;

    @Inject
    SeriesCatalog catalog;

    @Inject
    Shop shop;

    @Inject
    SurveyItems items;

    @Test
    void boundsFromTheSeriesPageReachTheNextRoundAndRefuseAResponseBeyondThem() {
        Game game = world.question(plan -> {
            plan.modelling = Modelling.usual();
            plan.target = Target.LEVEL;
            plan.policy = "nstar";
        });
        double ceiling =
                Math.floor(game.round().decided().orElseThrow().machine().mean());
        SeriesInfo series = catalog.get(game.question.subject().seriesId());
        Page page = people.signIn(Browser.desktop(), people.operator());
        page.navigate("/operator/series/" + series.key() + "/edit");
        page.getByLabel("Lowest possible value").fill("none");
        page.getByLabel("Highest possible value").fill(Figures.plain(ceiling));
        Browser.screenshot(page, "series-bounds");
        page.keyboard().press("Enter");
        page.getByText("Series saved.").waitFor();

        assertThatThrownBy(() -> game.answer(0, ceiling + 1)).hasMessageContaining("never goes past");
        game.publish();
        game.release(World.START.plus(1));
        Round round = game.publish();

        Prediction machine = round.decided().orElseThrow().machine();
        assertThat(machine.machine()).isEqualTo("blend@2");
        assertThat(machine.distribution().quantile(0.9)).isEqualTo(ceiling);
        assertThat(catalog.bounds(series.id()))
                .isEqualTo(new StatedBounds(
                        OptionalDouble.of(Double.NEGATIVE_INFINITY), OptionalDouble.of(ceiling), Optional.empty()));
        page.navigate("/operator/rounds/" + round.id());
        assertThat(page.locator("dt:text('Its 80% interval') + dd")).containsText("to " + Figures.plain(ceiling));
        Browser.screenshot(page, "round-bounded");

        world.assertAuditHolds();
    }

    @Test
    void aSurveysTableOfItemsStatesTheBoundsOfItsSeries() {
        long survey = shop.survey(plan -> plan.products = 2).survey.id();
        Source table =
                Source.of("items.csv", "series,max,count\nP-1,500,yes\nP-2,,\n".getBytes(StandardCharsets.UTF_8));

        shop.store(survey, SurveyFiles.NONE.withItems(table, Choices.NONE), false);

        assertThat(catalog.bounds(items.get(survey, "p-1").seriesId()).stated()).isEqualTo(new Bounds(0, 500, true));
        assertThat(catalog.bounds(items.get(survey, "p-2").seriesId())).isEqualTo(StatedBounds.NONE);
    }
}
