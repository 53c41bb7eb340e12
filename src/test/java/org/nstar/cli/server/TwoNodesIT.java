package org.nstar.cli.server;

import static io.restassured.RestAssured.get;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.postgres.Database;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;
import org.nstar.testing.ExternalDatabases;
import org.nstar.testing.NstarProcess;

/** Two real processes, started together on an empty database. The tests that do them harm come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoNodesIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int RATE_LIMIT = 10;
    private static final String METRICS_TOKEN = "a token with $$ and ${more}";

    private static Database server;
    private static Map<String, String> database;
    private static NstarProcess proxied;
    private static NstarProcess direct;

    @BeforeAll
    static void start(@TempDir Path home) {
        server = Database.openOrCreate(home, Map.of());
        database = ExternalDatabases.createOn(server.address());
        proxied = node("127.0.0.1");
        direct = node("192.0.2.0/24");
        proxied.awaitUrl();
        direct.awaitUrl();
    }

    @AfterAll
    static void stop() {
        proxied.close();
        direct.close();
        server.close();
    }

    @Test
    @Order(1)
    void bothJoinTheClusterWithoutAnError() {

        awaitBackgroundWork();

        assertThat(proxied.err() + direct.err()).doesNotContain("ERROR");
    }

    @Test
    @Order(2)
    void aFormFromOneNodeSignsInOnTheOtherWithASecureCookie() {
        String code = firstMatch("https://forecasts.example.org/setup\\?code=(\\S+)", proxied.out());
        Response form = get(proxied.awaitUrl() + "/setup?code=" + code);

        Response signedIn = given().redirects()
                .follow(false)
                .cookies(form.cookies())
                .formParam("csrf-token", firstMatch("name=\"csrf-token\" value=\"([^\"]+)", form.asString()))
                .formParams("code", code, "name", "Ada Byron", "email", "ada@example.org")
                .formParam("password", "seven owls on a wire")
                .post(direct.awaitUrl() + "/setup");

        assertThat(signedIn.statusCode()).isEqualTo(303);
        assertThat(signedIn.header("Location")).doesNotStartWith("http:");
        assertThat(signedIn.detailedCookie("__Host-nstar-session").isSecured()).isTrue();
        given().cookies(signedIn.cookies())
                .get(proxied.awaitUrl() + "/account")
                .then()
                .body(containsString("ada@example.org"));
    }

    @Test
    @Order(3)
    void onlyATrustedProxyMaySayWhoTheClientIs() {
        assertThat(visitsByManyClients(proxied)).containsOnly(200);
        assertThat(visitsByManyClients(direct)).contains(429);
    }

    @Test
    @Order(4)
    void aSecretWithDollarSignsIsTakenAsItStands() {
        given().header("Authorization", "Bearer " + METRICS_TOKEN)
                .get(direct.awaitUrl() + "/q/metrics")
                .then()
                .statusCode(200);
    }

    @Test
    @Order(5)
    void nodesAreReadyOnlyWhileTheDatabaseAnswersAndThenTickAgain() {
        String name = database.get("NSTAR_DB_USER");
        Sql administrator = new Sql(server.dataSource());
        administrator.update("alter database " + name + " allow_connections false");
        administrator.exists("select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
        awaitReadiness(503);

        administrator.update("alter database " + name + " allow_connections true");
        awaitReadiness(200);
        awaitBackgroundWork();
    }

    @Test
    @Order(6)
    void ticksGoOnWhenANodeIsKilled() {
        direct.kill();
        awaitBackgroundWork();
    }

    @Test
    @Order(7)
    void theLogIsJsonAndHoldsNoSecretOrAddress() throws IOException {
        String log = proxied.stop().err() + direct.err();

        assertThat(log).isNotEmpty().doesNotContain(database.get("NSTAR_DB_PASSWORD"), "ada@example.org", "code=");
        for (String line : log.lines().toList()) {
            assertThat(Json.MAPPER.readTree(line).has("level")).as(line).isTrue();
        }
    }

    private static NstarProcess node(String trustedProxies) {
        Map<String, String> settings = new HashMap<>(database);
        settings.put("NSTAR_URL", "https://forecasts.example.org");
        settings.put("NSTAR_TRUSTED_PROXIES", trustedProxies);
        settings.put("NSTAR_RATE_LIMIT", Integer.toString(RATE_LIMIT));
        settings.put("NSTAR_METRICS_TOKEN", METRICS_TOKEN);
        settings.put("NSTAR_LOG_FORMAT", "json");
        return NstarProcess.start(settings, "serve", "--port", 0);
    }

    private static List<Integer> visitsByManyClients(NstarProcess node) {
        String page = node.awaitUrl() + "/sign-in";
        return IntStream.rangeClosed(0, RATE_LIMIT)
                .mapToObj(client -> given().header("X-Forwarded-For", "198.51.100." + client)
                        .get(page)
                        .statusCode())
                .toList();
    }

    private static void awaitReadiness(int status) {
        for (NstarProcess node : List.of(proxied, direct)) {
            String check = node.awaitUrl() + "/q/health/ready";
            await().atMost(PATIENCE).until(() -> get(check).statusCode() == status);
        }
    }

    private static void awaitBackgroundWork() {
        Sql sql = ExternalDatabases.sql(database);
        // The job of a message that is gone ends as soon as any node takes it.
        sql.update("insert into job (kind, subject) values ('mail', 0)");
        await().atMost(PATIENCE).until(() -> !sql.exists("select from job where kind = 'mail' and subject = 0"));
    }

    private static String firstMatch(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + pattern + " in " + text))
                .group(1);
    }
}
