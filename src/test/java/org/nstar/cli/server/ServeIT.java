package org.nstar.cli.server;

import static io.restassured.RestAssured.get;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.platform.db.Sql;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.NstarProcess.Result;

class ServeIT {
    @TempDir
    Path folder;

    @Test
    void anEmbeddedInstallationSurvivesAKillAndCanBeCopiedWhileItServes() throws IOException {
        Path home = folder.resolve("home");
        int port;
        try (NstarProcess first = NstarProcess.start("serve", "--home", home, "--port", 0)) {
            port = URI.create(first.awaitUrl()).getPort();
            try (Database database = Database.openExisting(home, Map.of())) {
                new Sql(database.dataSource())
                        .update("insert into audit_entry (at, action, subject, detail) values (now(), 'kept', '', '')");
            }
            assertRefused(NstarProcess.run("serve", "--home", home, "--port", 0), "Another nstar is already using");
            first.kill();
        }

        Path backup = folder.resolve("backup.zip");
        try (NstarProcess second = NstarProcess.start("serve", "--home", home, "--port", port)) {
            String url = second.awaitUrl();
            hangUpInTheMiddleOfAForm(port);
            assertSucceeded(NstarProcess.run("backup", "--home", home, "--out", backup));
            assertThat(readiness(url)).isEqualTo(200);
            assertThat(get(url + "/q/metrics").statusCode()).isEqualTo(404);
            assertThat(second.stop().err()).doesNotContain("ERROR", "WARN");
        }
        assertThat(home.resolve("postgres/data/postmaster.pid")).doesNotExist();

        Path copy = folder.resolve("copy");
        assertSucceeded(NstarProcess.run("restore", backup, "--home", copy));
        try (Database database = Database.openExisting(copy, Map.of())) {
            Sql sql = new Sql(database.dataSource());
            assertThat(sql.queryLong("select count(*) from audit_entry where action = 'kept'"))
                    .isOne();
            assertThat(sql.queryLong("select count(paused_reason) from installation where mode = 'LIVE'"))
                    .isOne();
        }
    }

    @Test
    void refusesADemoAndANewerSchema() {
        try (Database database = Database.openOrCreate(folder, Map.of())) {
            new Schema(database).migrateTo(Schema.newestVersion());
            Sql sql = new Sql(database.dataSource());

            sql.update("update installation set mode = 'DEMO', demo_label = 'Demo'");
            assertRefused(NstarProcess.run("serve", "--home", folder, "--port", 0), "a demo never goes live");

            sql.update("update flyway_schema_history set version = '999' where version = '1'");
            assertRefused(NstarProcess.run("serve", "--home", folder, "--port", 0), "A newer nstar");
        }
    }

    @Test
    void refusesWhatCannotWorkBeforeMakingAHome() throws IOException {
        Path home = folder.resolve("home");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();
            assertRefused(NstarProcess.run("serve", "--home", home, "--port", port), "port " + port);
        }
        assertRefused(NstarProcess.run(Map.of("NSTAR_URL", "example.org"), "serve", "--home", home), "NSTAR_URL");
        Map<String, String> stopped =
                Map.of("NSTAR_DB_URL", "postgresql://ada@127.0.0.1:" + NstarProcess.freePort() + "/nstar");
        assertRefused(NstarProcess.run(stopped, "serve", "--home", home, "--port", 0), "Cannot open the database");
        assertRefused(
                NstarProcess.run("backup", "--home", home, "--out", folder.resolve("a.zip")), "no nstar database");
        assertThat(home).doesNotExist();

        assertRefused(NstarProcess.run("serve", "--home", Files.createFile(home), "--port", 0), "is a file");
    }

    private static void hangUpInTheMiddleOfAForm(int port) throws IOException {
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String start =
                    "POST /sign-in HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 5000\r\nContent-Type: application/x-www-form-urlencoded\r\n\r\n";
            client.getOutputStream().write(start.getBytes(UTF_8));
            client.setSoTimeout(60_000);
            assertThat(new String(client.getInputStream().readNBytes(12), UTF_8))
                    .as("the server waits for the form")
                    .isEqualTo("HTTP/1.1 100");
        }
    }

    private static int readiness(String url) {
        return get(url + "/q/health/ready").statusCode();
    }

    private static void assertSucceeded(Result result) {
        assertThat(result.err()).isEmpty();
        assertThat(result.exitCode()).isZero();
    }

    private static void assertRefused(Result result, String words) {
        assertThat(result.err()).startsWith("nstar: ").contains(words).hasLineCount(1);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }
}
