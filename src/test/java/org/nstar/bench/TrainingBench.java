package org.nstar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Period;
import org.nstar.fault.Line;
import org.nstar.fault.Seed;
import org.nstar.fault.Site;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.testing.NstarProcess;

/**
 * Two nodes train the first rounds of new questions while one of them serves a page. Arguments: the machines, each of
 * which gets two questions on 70 simulated years. It reads {@code /proc}, so it needs Linux.
 */
public final class TrainingBench {
    private static final String METRICS_TOKEN = "token-of-the-benchmark";
    private static final String PAGE = "/questions/page-0";
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private TrainingBench() {}

    public static void main(String[] args) throws Exception {
        List<String> machines =
                args.length > 0 ? List.of(args) : List.of(Machines.standard().name(), "lstm");
        Map<String, String> settings = new HashMap<>(Site.AS_SHIPPED);
        settings.put("NSTAR_METRICS_TOKEN", METRICS_TOKEN);
        try (Site site = new Site()) {
            List<NstarProcess> nodes = List.of(site.startNode(0, settings), site.startNode(0, settings));
            nodes.forEach(NstarProcess::awaitUrl);
            Sql sql = site.sql();
            Seed seed = new Seed(sql);
            Seed.Member reader = seed.operator();
            ask(seed, "page", "naive");
            watch("warming up", nodes, reader, () -> allDecided(sql));
            try (Line line = Line.to(nodes.get(0), reader)) {
                for (int i = 0; i < 500; i++) {
                    line.get(PAGE).orThrow();
                }
            }
            Instant rested = Instant.now().plusSeconds(8);
            watch("idle", nodes, reader, () -> Instant.now().isAfter(rested));
            for (String machine : machines) {
                ask(seed, "machine-" + machines.indexOf(machine), machine);
                watch(machine, nodes, reader, () -> allDecided(sql));
            }
        }
    }

    private static void ask(Seed seed, String key, String machine) {
        seed.questions(
                IntStream.range(0, 2).mapToObj(i -> key + "-" + i).toList(),
                seed.terms(machine, Policies.standard().name(), 5, Pay.flat(Money.of(200, "USD"))),
                12,
                1000,
                Seed.FIRST,
                Period.month(2020, 1));
        seed.begin();
    }

    private static boolean allDecided(Sql sql) {
        List<String> problems =
                sql.list("select problem from round where problem is not null", row -> row.getString("problem"));
        if (!problems.isEmpty()) {
            throw new AssertionError(problems.toString());
        }
        return sql.queryLong("select count(decided_at) - (select count(*) from question) from round") == 0;
    }

    private static void watch(String label, List<NstarProcess> nodes, Seed.Member reader, BooleanSupplier done)
            throws IOException, InterruptedException {
        double[] usedBefore =
                nodes.stream().mapToDouble(TrainingBench::processorSeconds).toArray();
        Timings timings = new Timings();
        double heap = 0;
        Instant start = Instant.now();
        try (Line first = Line.to(nodes.get(0), reader);
                Line second = Line.to(nodes.get(1), reader)) {
            while (!done.getAsBoolean()) {
                if (Instant.now().isAfter(start.plus(PATIENCE))) {
                    throw new AssertionError("Training has not ended");
                }
                for (int i = 0; i < 20; i++) {
                    timings.time(() -> first.get(PAGE));
                    Thread.sleep(50);
                }
                heap = Math.max(heap, Math.max(heapMegabytes(first), heapMegabytes(second)));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %d s, in which the nodes used %.0f and %.0f of processor time; heap in use up to %.0f MB; peak resident %d MB;"
                        + " page median %.1f ms, 99th percentile %.0f ms%n",
                label,
                Duration.between(start, Instant.now()).toSeconds(),
                processorSeconds(nodes.get(0)) - usedBefore[0],
                processorSeconds(nodes.get(1)) - usedBefore[1],
                heap,
                Math.max(peakResidentMegabytes(nodes.get(0)), peakResidentMegabytes(nodes.get(1))),
                timings.median(),
                timings.percentile(99));
    }

    private static double heapMegabytes(Line line) throws IOException {
        return line.send("GET", "/q/metrics", Map.of("Authorization", "Bearer " + METRICS_TOKEN), "")
                .orThrow()
                .body()
                .lines()
                .filter(metric -> metric.startsWith("jvm_memory_used_bytes{area=\"heap\""))
                .mapToDouble(metric -> Double.parseDouble(metric.substring(metric.lastIndexOf(' '))) / (1 << 20))
                .sum();
    }

    private static long peakResidentMegabytes(NstarProcess node) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + node.pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }

    private static double processorSeconds(NstarProcess node) {
        return ProcessHandle.of(node.pid())
                        .flatMap(process -> process.info().totalCpuDuration())
                        .orElseThrow()
                        .toMillis()
                / 1000.0;
    }
}
