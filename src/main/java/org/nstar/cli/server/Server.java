package org.nstar.cli.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;

/** One node, from the checks before its start to the stop of its database. */
public final class Server {
    private static final int DEFAULT_PORT = 8080;

    private final Map<String, String> environment;
    private final Settings settings;
    private final PrintWriter out;
    private final PrintWriter remarks;

    /** The address is printed to {@code out}; warnings go to {@code remarks}. */
    public Server(Map<String, String> environment, PrintWriter out, PrintWriter remarks) {
        this.environment = environment;
        this.settings = new Settings(environment);
        this.out = out;
        this.remarks = remarks;
    }

    /**
     * Serves until the process is told to stop.
     *
     * @param preparation runs inside Quarkus, before the first request or tick; returns lines to print under the address
     */
    public void run(Mode mode, Path home, Optional<Integer> port, Supplier<List<String>> preparation) {
        settings.warnOfUnknownNames(remarks);
        Listener listener = Listener.checked(
                settings.get("NSTAR_HOST").orElse("127.0.0.1"),
                port.or(() -> settings.get("NSTAR_PORT").map(Integer::valueOf)).orElse(DEFAULT_PORT));

        ExitDelay exit = new ExitDelay();
        try (exit;
                Database database = Database.openOrCreate(home, environment)) {
            database.claimHome();
            requireUsable(database, mode);
            // Unescaped, a dollar sign in a password would start an expression.
            quarkusSettings(listener, database)
                    .forEach((name, value) -> System.setProperty(name, value.replace("$", "\\$")));
            new Launch(mode, database, preparation, lines -> announce(listener, database, lines)).run();
        }
    }

    private static void requireUsable(Database database, Mode mode) {
        Schema schema = new Schema(database);
        schema.requireMigratable();
        if (schema.version() > 0
                && new Sql(database.dataSource()).exists("select from installation where mode <> ?", mode)) {
            throw new InvalidInputException(
                    mode == Mode.LIVE
                            ? "There is a demo in " + database + ", and a demo never goes live."
                                    + " Run it with 'nstar demo', or choose another --home."
                            : "There is a live installation in " + database + ", which a demo must not touch."
                                    + " Run it with 'nstar serve', or choose another --home.");
        }
    }

    private Map<String, String> quarkusSettings(Listener listener, Database database) {
        Map<String, String> quarkus = new HashMap<>(settings.withDollarSigns());
        quarkus.putAll(MailSettings.forQuarkus(settings));
        quarkus.put("nstar.url", settings.get("NSTAR_URL").orElse(listener.url()));
        quarkus.put("quarkus.http.host", listener.host().getHostAddress());
        quarkus.put("quarkus.http.port", Integer.toString(listener.port()));
        quarkus.put("quarkus.http.body.uploads-directory", privateFolder().toString());
        quarkus.put("quarkus.datasource.jdbc.url", database.address().jdbcUrl());
        quarkus.put("quarkus.datasource.username", database.address().user());
        quarkus.put("quarkus.datasource.password", database.address().password());
        settings.get("NSTAR_DB_CONNECTIONS").ifPresent(most -> quarkus.put("quarkus.datasource.jdbc.max-size", most));
        settings.get("NSTAR_TRUSTED_PROXIES").ifPresent(proxies -> {
            quarkus.put("quarkus.http.proxy.proxy-address-forwarding", "true");
            quarkus.put("quarkus.http.proxy.allow-x-forwarded", "true");
            quarkus.put("quarkus.http.proxy.enable-forwarded-host", "true");
            quarkus.put("quarkus.http.proxy.trusted-proxies", proxies.replace(" ", ""));
        });
        settings.get("NSTAR_LOG_FORMAT")
                .ifPresent(format ->
                        quarkus.put("quarkus.log.console.json.enabled", Boolean.toString(format.equals("json"))));
        settings.get("NSTAR_LOG_LEVEL")
                .ifPresent(level ->
                        quarkus.put("quarkus.log.category.\"org.nstar\".level", level.toUpperCase(Locale.ROOT)));
        return quarkus;
    }

    /** Quarkus would otherwise keep uploads in one folder for all users of the machine. */
    private static Path privateFolder() {
        try {
            Path folder = Files.createTempDirectory("nstar-uploads");
            folder.toFile().deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void announce(Listener listener, Database database, List<String> lines) {
        String known = settings.get("NSTAR_URL").map(url -> ", for " + url).orElse("");
        out.println("nstar is serving at " + listener.url() + known + " with " + database);
        lines.forEach(out::println);
        out.flush();
    }
}
