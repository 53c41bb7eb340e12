package org.nstar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.format.Json;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.People;
import org.nstar.testing.SecureMailServer;

/** Mail over TLS with a login, and the command that tries it. */
class CheckIT {
    @TempDir
    Path home;

    @Test
    void whatTheCheckPassesWithoutSendingTheServerCanSend() throws Exception {
        try (SecureMailServer smtp = new SecureMailServer("starttls")) {
            NstarProcess.Result check = NstarProcess.run(smtp.environment(), "check", "--home", home);
            assertThat(check.out()).contains("works  Mail", "over TLS and with a login", "off    PayPal");
            assertThat(check.exitCode()).isZero();
            assertThat(smtp.recipients()).isEmpty();

            try (NstarProcess nstar = NstarProcess.start(smtp.environment(), "serve", "--home", home, "--port", 0)) {
                String url = nstar.awaitUrl();
                NstarProcess.run("recover", "ada@example.org", "--home", home);
                People.visitor().formParam("email", "ada@example.org").post(url + "/forgot-password");

                await().atMost(Duration.ofMinutes(1))
                        .until(() -> smtp.recipients().contains("ada@example.org"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tls, NSTAR_SMTP_PASSWORD, mistaken, refused the login",
        "starttls, NSTAR_SMTP_HOST, 127.0.0.1, is for another name",
        "starttls, NSTAR_SMTP_TLS, tls, port 465 takes"
    })
    void aWrongSettingFailsTheCheckWithWhatToChange(String tls, String name, String value, String advice)
            throws Exception {
        try (SecureMailServer smtp = new SecureMailServer(tls)) {
            Map<String, String> environment = smtp.environment();
            environment.put(name, value);

            NstarProcess.Result check = NstarProcess.run(environment, "check", "--json", "--home", home);

            assertThat(check.out()).contains(advice).doesNotContain("mistaken", SecureMailServer.PASSWORD);
            assertThat(Json.read(check.out(), JsonNode.class)
                            .at("/services/0/state")
                            .asText())
                    .isEqualTo("fails");
            assertThat(check.exitCode()).isOne();
        }
    }
}
