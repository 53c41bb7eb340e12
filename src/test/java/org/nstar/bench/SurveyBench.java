package org.nstar.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.fault.Line;
import org.nstar.fault.Routes;
import org.nstar.fault.Seed;
import org.nstar.fault.Site;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Sql;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.Shop;

/**
 * Times the waves of a simulated survey against {@code forecast --all} on the same data, and its pages against those of
 * a survey a tenth its size. Argument: the larger one's series.
 */
public final class SurveyBench {
    private static final int HORIZONS = 6;
    private static final int WAVES = HORIZONS + 2;
    private static final int MONTHS = 72;
    private static final int TURNS = 30;

    private static final String SURVEY = "/operator/surveys/demand";
    private static final List<String> PAGES = List.of(
            "/operator",
            SURVEY,
            SURVEY + "/waves/{wave}",
            SURVEY + "/forecasts",
            SURVEY + "/series",
            SURVEY + "/value-added",
            "/surveys/demand");

    private SurveyBench() {}

    public static void main(String[] args) throws Exception {
        int series = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
        Period thisMonth = Period.containing(Frequency.MONTHLY, LocalDate.now(ZoneOffset.UTC));
        try (Site first = new Site();
                Site second = new Site()) {
            Filled small = new Filled(first, series / 10);
            Filled large = new Filled(second, series);
            System.out.printf(
                    Locale.ROOT,
                    "%-5s %12s %10s %10s %6s %12s %14s%n",
                    "wave",
                    "forecast s",
                    "settling s",
                    "the rest s",
                    "ratio",
                    "published s",
                    "bytes a round");
            for (int wave = 1; wave <= WAVES; wave++) {
                Period month = thisMonth.minus(1 + WAVES - wave);
                small.play(month);
                double offline = forecastAll(series, month);
                Played played = large.play(month);
                System.out.printf(
                        Locale.ROOT,
                        "%-5d %12.1f %10.1f %10.1f %6.2f %12.1f %14d%n",
                        wave,
                        offline,
                        played.settling(),
                        played.decided() - played.settling(),
                        (played.decided() - played.settling()) / offline,
                        played.published(),
                        played.bytes());
            }
            System.out.printf(Locale.ROOT, "%-45s %8s %8s %6s%n", "median ms", "tenth", "whole", "ratio");
            for (String page : PAGES) {
                compare(page, small, large);
            }
        }
    }

    private static double forecastAll(int series, Period month) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "survey-bench");
        Path file = Files.writeString(
                folder.resolve("simulated.csv"), Shop.salesFile(IntStream.rangeClosed(1, series), month, MONTHS));
        long start = System.nanoTime();
        NstarProcess.Result result = NstarProcess.run(
                Site.AS_SHIPPED,
                "forecast",
                "--series",
                file,
                "--all",
                "--target",
                "level",
                "--horizon",
                "1.." + HORIZONS,
                "--out",
                folder.resolve("out.csv"));
        if (result.exitCode() != 0) {
            throw new IllegalStateException(result.err());
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static void compare(String page, Filled small, Filled large) throws IOException {
        Timings few = new Timings();
        Timings many = new Timings();
        try (Line toSmall = Line.to(small.node, small.operator);
                Line toLarge = Line.to(large.node, large.operator)) {
            for (int turn = 0; turn < TURNS; turn++) {
                boolean warm = turn >= TURNS / 2;
                (warm ? few : new Timings()).time(() -> toSmall.get(page.replace("{wave}", small.wave)));
                (warm ? many : new Timings()).time(() -> toLarge.get(page.replace("{wave}", large.wave)));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-45s %8.1f %8.1f %6.2f%n",
                page,
                few.median(),
                many.median(),
                many.median() / few.median());
    }

    /** Seconds from the wave's opening, those of them spent on earlier waves' outcomes, and the size of a round. */
    private record Played(double decided, double settling, double published, long bytes) {}

    private static final class Filled {
        private final NstarProcess node;
        private final Sql sql;
        private final Seed.Member operator;
        private final int series;
        private String wave = "";

        Filled(Site site, int series) throws IOException {
            this.series = series;
            node = site.startNode(0, Site.AS_SHIPPED);
            node.awaitUrl();
            sql = site.sql();
            Seed seed = new Seed(sql);
            operator = seed.operator();
            seed.people(Role.FORECASTER, 10);
            try (Line line = Line.to(node, operator)) {
                Routes.createSurvey(line, """
                        {"frequency": "monthly", "horizons": [1, 2, 3, 4, 5, 6],
                         "terms": {"title": "Demand", "public": true, "budget": {"amount": "120", "currency": "XXX"},
                                   "pools": [{"pool": "simulated", "fee": {"amount": "0", "currency": "XXX"}}]}}""").orThrow();
            }
        }

        Played play(Period month) throws IOException {
            try (Line line = Line.to(node, operator)) {
                Routes.uploadToSurvey(line, "demand", Shop.salesFile(IntStream.rangeClosed(1, series), month, MONTHS))
                        .orThrow();
            }
            String ofWave = " from round r where origin_index = " + month.index();
            // Only cheap questions are asked meanwhile, since they take the processor from the node.
            waitUntil(() -> sql.exists(
                    "select from wave where slot = ? and (select decided_at from round where id = wave.id) is not null",
                    month.index()));
            double decided = secondsSinceOpening(month);
            waitUntil(() -> !sql.exists("select from round where state = 'CLOSED' limit 1"));
            double published = secondsSinceOpening(month);
            waitUntil(() -> !sql.exists("select from round where due_at <= now() limit 1"));
            wave = Long.toString(sql.queryLong("select max(id) from wave"));
            return new Played(
                    decided,
                    sql.one("""
                            select coalesce(extract(epoch from max(recorded_at) - min(recorded_at)), 0)::float8 as seconds
                            from outcome where recorded_at >= (select min(opened_at) from wave where slot = ?)""", row -> row.getDouble("seconds"), month.index()),
                    published,
                    sql.queryLong(
                            "select avg(pg_column_size(r.*) + (select pg_column_size(i.*) from round_input i where round_id = r.id))::bigint"
                                    + ofWave));
        }

        private double secondsSinceOpening(Period month) {
            return sql.one(
                    "select extract(epoch from now() - min(opened_at))::float8 as seconds from wave where slot = ?",
                    row -> row.getDouble("seconds"),
                    month.index());
        }

        private static void waitUntil(Callable<Boolean> done) {
            await().atMost(Duration.ofMinutes(15))
                    .pollInterval(Duration.ofMillis(200))
                    .until(done);
        }
    }
}
