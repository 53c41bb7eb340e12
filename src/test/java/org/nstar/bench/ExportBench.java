package org.nstar.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.io.file.PathUtils;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.cli.terminal.Logs;
import org.nstar.format.export.Folder;
import org.nstar.platform.db.Sql;
import org.nstar.platform.research.ExportFilter;
import org.nstar.platform.research.ExportFormat;
import org.nstar.platform.research.Snapshot;
import org.nstar.testing.SimulatedResponses;
import org.postgresql.PGConnection;

/**
 * Times whole exports of a million simulated responses, in a 256 MB heap, against PostgreSQL's own {@code COPY} of the
 * bare rows to a CSV file.
 */
public final class ExportBench {
    private static final long HEAP = 256L << 20;
    private static final int PEOPLE = 1_000;
    private static final int REPEATS = 3;
    private static final String COPY = "COPY, 1,000,000 rows";
    private static final String LARGE = "CSV, 1,000,000";
    private static final String SMALL = "CSV, 100,000";

    private interface Job {
        void run() throws Exception;
    }

    private ExportBench() {}

    public static void main(String[] args) throws Exception {
        if (Runtime.getRuntime().maxMemory() > HEAP) {
            System.exit(new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx" + HEAP,
                            "-XX:+UseSerialGC",
                            "-cp",
                            System.getProperty("java.class.path"),
                            ExportBench.class.getName())
                    .inheritIO()
                    .start()
                    .waitFor());
        }
        Logs.dropDebugging();
        Path folder = Files.createTempDirectory("nstar-export-bench");
        try (Database database = Database.openOrCreate(folder.resolve("home"), Map.of())) {
            new Schema(database).migrateTo(Schema.newestVersion());
            SimulatedResponses.add(database.dataSource(), "small", 100, PEOPLE);
            SimulatedResponses.add(database.dataSource(), "large", 1_000, PEOPLE);
            Sql sql = new Sql(database.dataSource());
            sql.update("vacuum");
            sql.update("checkpoint");
            measure(database.dataSource(), folder);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void measure(DataSource database, Path folder) throws Exception {
        Map<String, Job> jobs = new LinkedHashMap<>();
        jobs.put(COPY, () -> copy(database, folder.resolve("copy.csv")));
        jobs.put(LARGE, () -> export(database, "large", ExportFormat.CSV, Folder.at(folder.resolve("large"))));
        jobs.put(SMALL, () -> export(database, "small", ExportFormat.CSV, Folder.at(folder.resolve("small"))));
        jobs.put("Parquet, 1,000,000", () -> export(database, "large", ExportFormat.PARQUET, Folder.at(folder)));
        jobs.put("Zipped CSV, 1,000,000", () -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve("large.zip")))) {
                Folder.zip(out, zip -> export(database, "large", ExportFormat.CSV, zip));
            }
        });

        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            for (Map.Entry<String, Job> job : jobs.entrySet()) {
                long start = System.nanoTime();
                job.getValue().run();
                seconds.computeIfAbsent(job.getKey(), name -> new ArrayList<>()).add((System.nanoTime() - start) / 1e9);
            }
        }
        requireLines(folder.resolve("copy.csv"), 1_000_000);
        requireLines(folder.resolve("large/responses.csv"), 1_000_001);
        requireLines(folder.resolve("small/responses.csv"), 100_001);

        System.out.printf(Locale.ROOT, "%-22s %8s %8s %8s%n", "256 MB heap", "first s", "median s", "/ COPY");
        seconds.forEach((name, times) -> System.out.printf(
                Locale.ROOT,
                "%-22s %8.2f %8.2f %8.2f%n",
                name,
                times.get(0),
                median(times),
                median(times) / median(seconds.get(COPY))));
        System.out.printf(
                Locale.ROOT,
                "Ten times the rows take %.1f times as long.%n",
                median(seconds.get(LARGE)) / median(seconds.get(SMALL)));
    }

    private static void export(DataSource database, String question, ExportFormat format, Folder folder)
            throws IOException {
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.parse(List.of(question), null, null))) {
            snapshot.write(format, folder);
        }
    }

    private static void copy(DataSource database, Path file) throws Exception {
        try (Connection connection = database.getConnection();
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            connection.unwrap(PGConnection.class).getCopyAPI().copyOut("""
                    copy (select * from response where question_id = (select id from question where key = 'large'))
                    to stdout (format csv)""", out);
        }
    }

    private static void requireLines(Path file, long expected) throws Exception {
        try (Stream<String> lines = Files.lines(file)) {
            long count = lines.count();
            if (count != expected) {
                throw new IllegalStateException(file + " has " + count + " lines, not " + expected);
            }
        }
    }

    private static double median(List<Double> times) {
        return times.stream().sorted().toList().get(times.size() / 2);
    }
}
