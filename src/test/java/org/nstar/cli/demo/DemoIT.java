package org.nstar.cli.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.Steps.press;

import com.microsoft.playwright.Page;
import io.restassured.RestAssured;
import io.restassured.path.json.JsonPath;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.platform.account.Role;
import org.nstar.testing.Browser;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.People;
import org.nstar.testing.SharedData;

@ExtendWith(Browser.class)
class DemoIT {
    @TempDir
    Path home;

    @Test
    void theDemoOnRealDataOpensWithHistorySurvivesAKillAndMovesOn(@TempDir Path work) {
        String origin;
        try (NstarProcess demo =
                NstarProcess.start("demo", "--home", home, "--port", 0, "--data", SharedData.data(""))) {
            String url = demo.awaitUrl();
            JsonPath rounds = rounds(url);
            List<Integer> hired = rounds.getList("items.findAll { it.state == 'resolved' }.decision.n");
            assertThat(hired).hasSizeGreaterThanOrEqualTo(60).contains(0).anyMatch(n -> n > 0);
            List<String> collecting = rounds.getList("items.findAll { it.state == 'collecting' }.origin");
            assertThat(collecting).hasSize(1);
            origin = collecting.get(0);
            assertThat(RestAssured.get(url + "/surveys/simulated-economic-outlook")
                            .asString())
                    .contains("Simulated unemployment", "<svg");

            Page page = signIn(url, Role.FORECASTER);
            page.locator("main a[href='/tasks/" + rounds.getInt("items[0].id") + "']")
                    .first()
                    .click();
            page.locator("input[name=value]").fill("4.25");
            press(page, "Send answer");
            assertThat(page.locator("body")).containsText("You earned $3.00");
            demo.kill();
        }

        try (NstarProcess demo = NstarProcess.start("demo", "--home", home, "--port", 0)) {
            String url = demo.awaitUrl();
            assertThat(demo.err()).doesNotContain("replaying");
            assertThat(state(url, origin)).isEqualTo("collecting");

            Page operator = signIn(url, Role.OPERATOR);
            operator.setDefaultTimeout(120_000);
            press(operator, "Move time on");
            assertThat(operator.locator("body")).containsText("Time has moved on");
            assertThat(state(url, origin)).isEqualTo("resolved");

            Page forecaster = signIn(url, Role.FORECASTER);
            forecaster.navigate(url + "/results");
            assertThat(forecaster.locator("main")).containsText("4.25");
            NstarProcess.Result audit = NstarProcess.run("audit", "--home", home);
            assertThat(audit.out()).endsWith("Every promise holds.\n");
            assertThat(audit.exitCode()).isZero();

            assertThat(backtestOfExport(work).out()).contains("This ran on revised data");
        }
    }

    private NstarProcess.Result backtestOfExport(Path work) {
        Path export = work.resolve("export");
        assertThat(NstarProcess.run("export", "--home", home, "--question", "us-cpi-inflation", "--out", export)
                        .exitCode())
                .isZero();
        return NstarProcess.run(
                "backtest",
                "--series",
                export.resolve("observations.csv"),
                "--panel",
                export.resolve("responses.csv"),
                "--from",
                "2015-12",
                "--machine",
                "naive",
                "--no-paper",
                "--draws",
                2,
                "--cache",
                work,
                "--json");
    }

    private static JsonPath rounds(String url) {
        assertThat(RestAssured.get(url + "/api/v1/questions").jsonPath().<String>getList("items.key"))
                .startsWith("us-cpi-inflation");
        return RestAssured.get(url + "/api/v1/questions/us-cpi-inflation/rounds?limit=1000")
                .jsonPath();
    }

    private static String state(String url, String origin) {
        return rounds(url).getString("items.find { it.origin == '" + origin + "' }.state");
    }

    private static Page signIn(String url, Role role) {
        Page page = Browser.desktop();
        page.navigate(url + "/sign-in");
        People.typeSignIn(page, DemoSetup.email(role), DemoSetup.PASSWORD);
        return page;
    }
}
