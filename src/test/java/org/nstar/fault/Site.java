package org.nstar.fault;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.platform.db.Sql;
import org.nstar.testing.ExternalDatabases;
import org.nstar.testing.NstarProcess;

/** A throwaway installation on loopback: a durable PostgreSQL server of its own, and the nodes started on it. */
public final class Site implements AutoCloseable {
    /** Undoes what {@link NstarProcess} sets for short tests, so that a node runs as the launcher would have it. */
    public static final Map<String, String> AS_SHIPPED = Map.of("NSTAR_JAVA_OPTS", "");

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Path home;
    private final Database server;
    private final Map<String, String> database;
    private final List<NstarProcess> nodes = new CopyOnWriteArrayList<>();

    public Site() throws IOException {
        home = Files.createTempDirectory("nstar-site");
        server = Database.openOrCreate(home, Map.of());
        database = ExternalDatabases.createOn(server.address());
        // PostgreSQL would outlive an interrupted run.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** Simulated people are far quicker than real ones, so the rate limit is set beyond their reach. */
    public NstarProcess startNode(int port, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(database);
        all.put("NSTAR_RATE_LIMIT", "100000");
        all.putAll(settings);
        NstarProcess node = NstarProcess.start(all, "serve", "--port", port);
        nodes.add(node);
        return node;
    }

    public NstarProcess.Result audit() {
        return NstarProcess.run(database, "audit");
    }

    /** The nodes' database, with the rights of the server's administrator. */
    public DatabaseAddress address() {
        DatabaseAddress administrator = server.address();
        return new DatabaseAddress(database.get("NSTAR_DB_URL"), administrator.user(), administrator.password());
    }

    public Sql sql() {
        return new Sql(address().dataSource());
    }

    /** Stops PostgreSQL as {@code pg_ctl} does, and starts it again at the same address. */
    void restartDatabase(Shutdown mode) throws IOException, InterruptedException {
        String pid =
                Files.readAllLines(home.resolve("postgres/data/postmaster.pid")).get(0);
        if (new ProcessBuilder("sh", "-c", "kill -s " + mode.signal + " " + Long.parseLong(pid))
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("Could not signal PostgreSQL");
        }
        await().atMost(PATIENCE).until(server.embedded().orElseThrow()::revive);
    }

    @Override
    public synchronized void close() {
        try (server) {
            nodes.forEach(NstarProcess::kill);
        }
        try {
            FileUtils.deleteDirectory(home.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    enum Shutdown {
        FAST("INT"),
        /** Without a checkpoint, so the next start recovers as after a crash. */
        IMMEDIATE("QUIT");

        private final String signal;

        Shutdown(String signal) {
            this.signal = signal;
        }
    }
}
