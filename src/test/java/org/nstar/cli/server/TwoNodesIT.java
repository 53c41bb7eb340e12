package org.nstar.cli.server;

import static io.restassured.RestAssured.get;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;
import org.nstar.platform.web.security.Csrf;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.ScratchDatabase;

/** Two real processes, started together on an empty database. The tests that do them harm come last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoNodesIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int RATE_LIMIT = 20;
    private static final String SITE = "https://forecasts.example.org";
    private static final String SESSION = "__Host-nstar-session";
    private static final String METRICS_TOKEN = "a token with $$ and ${more}";

    /** A mail server for each node, which takes connections and never answers. */
    private static final Map<NstarProcess, ServerSocket> mailServers = new HashMap<>();

    private static ScratchDatabase database;
    private static String session;
    private static NstarProcess proxied;
    private static NstarProcess direct;

    @BeforeAll
    static void start() throws IOException {
        database = new ScratchDatabase();
        proxied = node("127.0.0.1");
        direct = node("192.0.2.0/24");
        proxied.awaitUrl();
        direct.awaitUrl();
    }

    @AfterAll
    static void stop() throws IOException {
        for (ServerSocket server : mailServers.values()) {
            server.close();
        }
        proxied.close();
        direct.close();
        database.close();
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
        assertThat(signedIn.detailedCookies().asList()).hasSize(2).allMatch(cookie -> cookie.isSecured());
        assertThat(signedIn.header("Strict-Transport-Security")).isEqualTo("max-age=31536000");
        session = signedIn.cookie(SESSION);
        assertThat(Stream.of(proxied, direct).map(node -> status(node, session)))
                .containsExactly(200, 200);
        given().cookies(signedIn.cookies())
                .get(proxied.awaitUrl() + "/account")
                .then()
                .body(containsString("ada@example.org"));
    }

    @Test
    @Order(3)
    void anOperatorIsLockedOutAndRecoveredOnWhicheverNode() {
        assertThat(Stream.of(proxied, direct, proxied, direct, proxied, direct)
                        .map(node -> post(node, "/sign-in", Map.of("email", "ada@example.org", "password", "a guess"))
                                .statusCode()))
                .containsExactly(422, 422, 422, 422, 422, 429);

        Map<String, String> settings = new HashMap<>(database.settings());
        settings.put("NSTAR_URL", SITE);
        String link = NstarProcess.run(settings, "recover", "ada@example.org").out();

        assertThat(link).startsWith(SITE + "/choose-password?code=");
        assertThat(Stream.of(proxied, direct).map(node -> status(node, session)))
                .containsExactly(303, 303);
        String recovered = post(
                        proxied,
                        "/choose-password",
                        Map.of("code", firstMatch("code=(\\S+)", link), "password", "quiet harbour kettle"))
                .cookie(SESSION);
        assertThat(status(direct, recovered)).isEqualTo(200);
        assertThat(Stream.generate(() -> status(proxied, recovered)).limit(2 * RATE_LIMIT + 1))
                .contains(429);
    }

    @Test
    @Order(4)
    void onlyATrustedProxyMaySayWhoTheClientIs() {
        assertThat(visitsByManyClients(proxied)).containsOnly(200);
        assertThat(visitsByManyClients(direct)).contains(429);
    }

    @Test
    @Order(5)
    void aSecretWithDollarSignsIsTakenAsItStands() {
        given().header("Authorization", "Bearer " + METRICS_TOKEN)
                .get(direct.awaitUrl() + "/q/metrics")
                .then()
                .statusCode(200);
    }

    @Test
    @Order(6)
    void nodesAreReadyOnlyWhileTheDatabaseAnswersAndThenTickAgain() {
        String name = database.name();
        Sql administrator = database.administrator();
        administrator.update("alter database " + name + " allow_connections false");
        administrator.exists("select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
        awaitReadiness(503);

        administrator.update("alter database " + name + " allow_connections true");
        awaitReadiness(200);
        awaitBackgroundWork();
    }

    @Test
    @Order(7)
    void nodesAreNotReadyWhileTheDatabaseCanStoreNothing() {
        // A server that may write no new file is as one whose disk is full.
        restartConnectionsAfter("set temp_file_limit = 0");
        await().atMost(PATIENCE)
                .until(() -> get(direct.awaitUrl() + "/q/health/ready")
                        .asString()
                        .matches("(?s).*DOWN.*\"database\": true.*"));

        restartConnectionsAfter("reset all");
        restartConnectionsAfter("set default_transaction_read_only = on");
        awaitReadiness(503);
        await().atMost(PATIENCE)
                .untilAsserted(() -> post(proxied, "/forgot-password", Map.of("email", "ada@example.org"))
                        .then()
                        .statusCode(503)
                        .body(containsString("disk is full")));

        restartConnectionsAfter("reset all");
        awaitReadiness(200);
    }

    @Test
    @Order(8)
    void theNodeThatHoldsAJobIsKilledAndTheOtherTakesItOver() throws IOException {
        Sql sql = database.sql();
        await().atMost(PATIENCE)
                .until(() -> post(proxied, "/forgot-password", Map.of("email", "ada@example.org"))
                                .statusCode()
                        == 303);

        Sending first = awaitSending();
        first.node().kill();
        first.connection().close();
        // The lease would lapse by itself, after minutes.
        assertThat(sql.update("update job set leased_until = now() where kind = 'mail' and lease is not null"))
                .isOne();

        Sending second = awaitSending();
        assertThat(second.node()).isNotSameAs(first.node());
        assertThat(sql.ids("select crashes from job where kind = 'mail'")).containsExactly(1L);
        second.connection().close();
        awaitBackgroundWork();
    }

    @Test
    @Order(9)
    void theLogIsJsonAndHoldsNoSecretOrAddress() throws IOException {
        String log = proxied.stop().err() + direct.stop().err();

        assertThat(log)
                .isNotEmpty()
                .doesNotContain(database.settings().get("NSTAR_DB_PASSWORD"), "ada@example.org", "code=");
        for (String line : log.lines().toList()) {
            assertThat(Json.MAPPER.readTree(line).has("level")).as(line).isTrue();
        }
    }

    private record Sending(NstarProcess node, Socket connection) {}

    private static Sending awaitSending() {
        return await().atMost(PATIENCE)
                .until(
                        () -> {
                            for (Map.Entry<NstarProcess, ServerSocket> server : mailServers.entrySet()) {
                                try {
                                    return Optional.of(new Sending(
                                            server.getKey(), server.getValue().accept()));
                                } catch (SocketTimeoutException idle) {
                                    // The other node may have it.
                                }
                            }
                            return Optional.<Sending>empty();
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    private static void restartConnectionsAfter(String change) {
        database.administrator().update("alter database " + database.name() + " " + change);
        database.administrator()
                .exists("select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", database.name());
    }

    private static Response post(NstarProcess node, String path, Map<String, String> fields) {
        return given().redirects()
                .follow(false)
                .cookie("__Host-nstar-visitor", "browser")
                .header("X-CSRF-TOKEN", Csrf.tokenFor("browser"))
                .formParams(fields)
                .post(node.awaitUrl() + path);
    }

    private static int status(NstarProcess node, String secret) {
        return given().redirects()
                .follow(false)
                .cookie(SESSION, secret)
                .get(node.awaitUrl() + "/operator/people")
                .statusCode();
    }

    private static NstarProcess node(String trustedProxies) throws IOException {
        ServerSocket mailServer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        mailServer.setSoTimeout(50);
        Map<String, String> settings = new HashMap<>(database.settings());
        settings.put("NSTAR_URL", SITE);
        settings.put("NSTAR_SMTP_HOST", "127.0.0.1");
        settings.put("NSTAR_SMTP_TLS", "none");
        settings.put("NSTAR_SMTP_PORT", Integer.toString(mailServer.getLocalPort()));
        settings.put("NSTAR_MAIL_FROM", "nstar@example.org");
        settings.put("NSTAR_TRUSTED_PROXIES", trustedProxies);
        settings.put("NSTAR_RATE_LIMIT", Integer.toString(RATE_LIMIT));
        settings.put("NSTAR_METRICS_TOKEN", METRICS_TOKEN);
        settings.put("NSTAR_LOG_FORMAT", "json");
        NstarProcess node = NstarProcess.start(settings, "serve", "--port", 0);
        mailServers.put(node, mailServer);
        return node;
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
        Sql sql = database.sql();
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
