package org.nstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.cli.postgres.DatabaseAddress;
import org.nstar.engine.series.Period;
import org.nstar.fault.Line;
import org.nstar.fault.Routes;
import org.nstar.fault.Seed;
import org.nstar.fault.Site;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.testing.NstarProcess;

/**
 * 500 simulated forecasters claim and answer without a pause, beside what pgbench gets from the same database.
 * Arguments: the rounds that warm the node up, and the rounds that are measured.
 */
public final class LoadBench {
    private static final int FORECASTERS = 500;

    /** As many as a node has connections. */
    private static final int PGBENCH_CLIENTS = 20;

    private static final int PGBENCH_SECONDS = 10;

    private LoadBench() {}

    public static void main(String[] args) throws Exception {
        int warming = args.length > 0 ? Integer.parseInt(args[0]) : 40;
        int measured = args.length > 1 ? Integer.parseInt(args[1]) : 25;
        try (Site site = new Site()) {
            NstarProcess node = site.startNode(0, Site.AS_SHIPPED);
            int port = Line.portOf(node);
            Sql sql = site.sql();
            Seed seed = new Seed(sql);
            List<Seed.Member> people = seed.people(Role.FORECASTER, FORECASTERS);
            List<Long> rounds = openRounds(sql, seed, warming + measured);
            pgbench(site.address(), "--initialize", "--quiet", "--scale=" + PGBENCH_CLIENTS);
            sql.update("analyze");

            // Two at a time, which leaves the compiler a share of the processor.
            rush("nstar, warming up", port, people, 2, rounds.subList(0, warming));
            double before = pgbenchRate(site);
            double rate = rush("nstar", port, people, FORECASTERS, rounds.subList(warming, rounds.size()));
            double after = pgbenchRate(site);

            long stored = sql.queryLong("select count(*) from response join earning using (task_id)");
            if (stored != (long) FORECASTERS * rounds.size() || node.err().contains("ERROR")) {
                throw new AssertionError(stored + " responses are stored with their fee. The log:\n" + node.err());
            }
            System.out.printf(
                    Locale.ROOT,
                    "pgbench: %.0f transactions a second before, %.0f after%nnstar / pgbench: %.2f, with no errors%n",
                    before,
                    after,
                    2 * rate / (before + after));
        }
    }

    /** Every round has a place for everyone, so that all contend for the same rows and none is turned away. */
    static List<Long> openRounds(Sql sql, Seed seed, int count) {
        seed.questions(
                IntStream.range(0, count).mapToObj(i -> "load-" + i).toList(),
                seed.terms("naive", "fixed(n=" + FORECASTERS + ")", FORECASTERS, Pay.flat(Money.of(200, "USD"))),
                12,
                200L * FORECASTERS,
                Period.month(2010, 1),
                Period.month(2020, 1));
        seed.begin();
        await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() ->
                        sql.queryLong("select count(*) from task where due_at is null") == (long) count * FORECASTERS);
        return sql.ids("select id from round order by id");
    }

    /** Returns the transactions a second. A claim is one, and an answer is one. */
    private static double rush(String label, int port, List<Seed.Member> people, int atOnce, List<Long> rounds)
            throws Exception {
        Timings timings = new Timings();
        List<Callable<Void>> forecasters = new ArrayList<>();
        for (Seed.Member person : people) {
            forecasters.add(() -> {
                try (Line line = new Line(port, person)) {
                    for (long round : rounds) {
                        timings.time(() -> Routes.claim(line, round));
                        timings.time(() -> Routes.answer(line, round, "2." + person.id()));
                    }
                }
                return null;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(atOnce);
        long start = System.nanoTime();
        List<Future<Void>> results = threads.invokeAll(forecasters);
        double rate = timings.count() / ((System.nanoTime() - start) / 1e9);
        threads.shutdown();
        for (Future<Void> result : results) {
            result.get();
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %d transactions, %.0f a second; median %.0f ms, 99th percentile %.0f ms%n",
                label,
                timings.count(),
                rate,
                timings.median(),
                timings.percentile(99));
        return rate;
    }

    private static double pgbenchRate(Site site) throws IOException, InterruptedException {
        String report = pgbench(site.address(), "--client=" + PGBENCH_CLIENTS, "--jobs=2", "--time=" + PGBENCH_SECONDS);
        Matcher rate = Pattern.compile("tps = ([\\d.]+)").matcher(report);
        if (!rate.find()) {
            throw new IOException("pgbench gave no rate: " + report);
        }
        return Double.parseDouble(rate.group(1));
    }

    private static String pgbench(DatabaseAddress database, String... options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("pgbench", "--username=" + database.user()));
        command.addAll(List.of(options));
        command.add("postgresql://" + database);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("PGPASSWORD", database.password());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("pgbench failed: " + output);
        }
        return output;
    }
}
