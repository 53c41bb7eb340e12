package org.nstar.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.nstar.testing.Steps.press;
import static org.nstar.testing.Steps.sees;

import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Target;
import org.nstar.format.export.Folder;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.research.ExportFilter;
import org.nstar.platform.research.ExportFormat;
import org.nstar.platform.research.Snapshot;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class PublishedDistributionsTest {
    private static final List<Double> LEVELS = List.of(0.1, 0.5, 0.9);

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    DataSource database;

    @Test
    void theApiAndTheDownloadsGiveTheQuantilesThatTheCombinerPooled(@TempDir Path folder) throws IOException {
        World.Game game = published(ResponseFormat.Kind.QUANTILES, "{'quantiles': [0.1, 0.2, 0.6]}");
        Round round = game.round();
        double machine = round.decided().orElseThrow().machine().distribution().quantile(0.9);
        String path = "/api/v1/questions/" + game.question.key();
        String one = path + "/rounds/" + round.origin();

        JsonPath json = People.visitor().get(one + "?quantiles=0.9,0.025").jsonPath();
        assertThat(json.getMap("forecast.quantiles").keySet()).containsExactly("0.025", "0.9");
        assertThat(json.getDouble("forecast.quantiles.'0.9'")).isCloseTo((machine + 2 * 0.6) / 3, within(1e-6));
        assertThat(People.visitor()
                        .get(one + "/chance?above=" + json.getDouble("forecast.high"))
                        .jsonPath()
                        .getDouble("chance"))
                .isCloseTo(0.1, within(1e-4));
        People.visitor().get(path + "/forecasts.csv").then().body(containsString(",q0.1,q0.2,"));
        Client.refused(People.visitor().get(one + "?quantiles=90").then(), "quantiles");
        Client.refused(People.visitor().get(one + "/chance?above=NaN").then(), "above");
        world.assertAuditHolds();
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.EVERYTHING)) {
            snapshot.write(ExportFormat.CSV, Folder.at(folder));
        }
        assertThat(PanelFiles.read(
                                Source.of(folder.resolve("response_quantiles.csv")),
                                Frequency.MONTHLY,
                                Target.PERCENT_CHANGE,
                                1)
                        .entries())
                .extracting(Panel.Entry::quantiles)
                .hasSize(2)
                .containsOnly(Map.of(0.1, 0.1, 0.5, 0.2, 0.9, 0.6));
    }

    @Test
    void aVisitorAsksForAChanceAndEverybodySeesHowTheDistributionsScored() {
        World.Game game = published(ResponseFormat.Kind.BINS, "{'probabilities': [20, 70, 10]}");
        Round round = game.round();
        Page page = Browser.desktop();
        page.navigate("/questions/" + game.question.key());
        page.getByLabel("The chance of more than")
                .fill(String.format(
                        Locale.GERMANY,
                        "%.5f",
                        round.published().orElseThrow().forecast().low()));
        press(page, "Work it out");
        sees(page, "a chance of 90% to more than");
        page.getByText("How this number was made").click();
        page.waitForURL("**/rounds/*");
        page.getByLabel("The chance of more than").fill("-50");
        press(page, "Work it out");
        sees(page, "a chance of over 99%");
        Looks.check(page, "visitor-round-chance");
        page.navigate("/questions/" + game.question.key());

        game.release(World.START.plus(1));
        page.reload();
        sees(page, "Weighted interval score");
        Looks.check(page, "visitor-distribution");

        Person researcher = people.researcher();
        JsonPath scores = Client.of(people, researcher)
                .get("/research/scores/" + game.question.key())
                .body("scores.kind", contains("published", "machine", "pool", "person", "person"))
                .extract()
                .jsonPath();
        assertThat(game.round(World.START).outcome().orElseThrow()).isBetween(0.0, 1.0);
        assertThat(scores.getDouble("scores[3].rankedProbabilityScore")).isCloseTo(0.04 + 0.01, within(1e-6));
        assertThat(scores.getString("scores[3].name")).doesNotContain("account");
        people.signIn(page, researcher).navigate("/research/scores/" + game.question.key());
        Looks.check(page, "research-scores");

        Page own = people.signIn(Browser.phone(), accounts.get(game.people.get(0)));
        own.navigate("/results");
        sees(own, "Ranked probability score");
    }

    @Test
    void exportedBinsReadBackAsAPanel(@TempDir Path folder) throws IOException {
        World.Game game = published(ResponseFormat.Kind.BINS, "{'probabilities': [20, 70, 10]}");
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.EVERYTHING.atLevels("0.9"))) {
            snapshot.write(ExportFormat.CSV, Folder.at(folder));
        }

        assertThat(PanelFiles.read(
                                Source.of(folder.resolve("response_bins.csv")),
                                Frequency.MONTHLY,
                                Target.PERCENT_CHANGE,
                                1)
                        .entries())
                .hasSize(2)
                .allSatisfy(entry -> assertThat(
                                Distribution.ofQuantiles(entry.quantiles()).probabilityAbove(1))
                        .isCloseTo(0.1, within(1e-6)));
        assertThat(Files.readString(folder.resolve("quantiles.csv"), UTF_8))
                .contains("published,,0.9,"
                        + game.round().published().orElseThrow().forecast().high());
    }

    /** Two people give this response, and the mean of their quantiles and the machine's is published. */
    private World.Game published(ResponseFormat.Kind kind, String response) {
        World.Game game = world.question(plan -> {
            plan.horizon = 1;
            plan.target = Target.PERCENT_CHANGE;
            plan.combiner = "quantile-mean";
            plan.responses = new ResponseFormat(kind, LEVELS, List.of(0.0, 1.0), Map.of(), false);
        });
        for (long person : game.people.subList(0, 2)) {
            Client.of(people, accounts.get(person))
                    .send("PUT", "/tasks/" + game.round().id() + "/response", response)
                    .statusCode(200);
        }
        game.publish();
        return game;
    }
}
