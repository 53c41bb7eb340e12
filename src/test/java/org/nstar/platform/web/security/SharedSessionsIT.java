package org.nstar.platform.web.security;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.cli.postgres.EmbeddedPostgres;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.People;

/** Two packaged nodes on one database, as behind a TLS proxy that sends each request to either. */
class SharedSessionsIT {
    private static final String SITE = "https://forecasts.example.org";
    private static final String SESSION = "__Host-nstar-session";
    private static final int RATE_LIMIT = 20;

    @Test
    void anOperatorIsMadeLockedOutAndRecoveredOnWhicheverNode() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.open(Files.createTempDirectory(Path.of("target"), "nodes"));
                NstarProcess first = NstarProcess.start(settings(postgres), "serve", "--port", 0);
                NstarProcess second =
                        NstarProcess.start(settings(postgres), "serve", "--port", NstarProcess.freePort())) {
            String one = first.awaitUrl();
            String other = second.awaitUrl();
            await().until(() -> first.out().contains(SITE + "/setup?code="));

            Response setUp = post(
                    other + "/setup",
                    Map.of(
                            "code",
                            code(first.out()),
                            "name",
                            "Ada",
                            "email",
                            "ada@example.org",
                            "password",
                            People.PASSWORD));
            String session = setUp.cookie(SESSION);
            assertThat(setUp.detailedCookies().asList()).hasSize(2).allMatch(cookie -> cookie.isSecured());
            assertThat(setUp.header("Strict-Transport-Security")).isEqualTo("max-age=31536000");
            assertThat(Stream.of(one, other).map(node -> status(node, session))).containsExactly(200, 200);

            assertThat(Stream.of(one, other, one, other, one, other)
                            .map(node -> post(
                                            node + "/sign-in",
                                            Map.of("email", "ada@example.org", "password", "a guess"))
                                    .statusCode()))
                    .containsExactly(422, 422, 422, 422, 422, 429);

            NstarProcess.Result recovery = NstarProcess.run(settings(postgres), "recover", "ada@example.org");
            assertThat(recovery.out()).startsWith(SITE + "/choose-password?code=");
            assertThat(Stream.of(one, other).map(node -> status(node, session))).containsExactly(303, 303);
            String recovered = post(
                            one + "/choose-password",
                            Map.of("code", code(recovery.out()), "password", "quiet harbour kettle"))
                    .cookie(SESSION);
            assertThat(status(other, recovered)).isEqualTo(200);

            assertThat(Stream.generate(() -> status(one, recovered)).limit(2 * RATE_LIMIT + 1))
                    .contains(429);
        }
    }

    private static Map<String, String> settings(EmbeddedPostgres postgres) {
        DatabaseAddress database = postgres.address();
        return Map.of(
                "NSTAR_DB_URL", database.jdbcUrl(),
                "NSTAR_DB_USER", database.user(),
                "NSTAR_DB_PASSWORD", database.password(),
                "NSTAR_URL", SITE,
                "NSTAR_RATE_LIMIT", Integer.toString(RATE_LIMIT));
    }

    private static Response post(String address, Map<String, String> fields) {
        return given().redirects()
                .follow(false)
                .cookie("__Host-nstar-visitor", "browser")
                .header(Csrf.HEADER, Csrf.tokenFor("browser"))
                .formParams(fields)
                .post(address);
    }

    private static int status(String node, String session) {
        return given().redirects()
                .follow(false)
                .cookie(SESSION, session)
                .get(node + "/operator/people")
                .statusCode();
    }

    private static String code(String printed) {
        return printed.replaceFirst("(?s).*code=([\\w-]+).*", "$1");
    }
}
