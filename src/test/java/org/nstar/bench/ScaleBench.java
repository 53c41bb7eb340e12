package org.nstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.policies.Policies;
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
 * Times pages and decisions on a simulated installation and on one a tenth its size, turn by turn, so that whatever
 * else the machine does falls on both. Argument: the larger one's questions, each with 1,000 responses.
 */
public final class ScaleBench {
    private static final Period SINCE = Period.month(2004, 1);
    private static final Period LATEST = Period.month(2024, 6);
    private static final Pay PAY = Pay.flat(Money.of(200, "USD"));
    private static final int PLACES = 10;
    private static final int FORECASTERS_PER_QUESTION = 5;
    private static final int TURNS = 50;
    private static final int RELEASED_AT_ONCE = 10;

    /** A {q} stands for a question's key, {open} for its collecting round, and {done} for its last published one. */
    private static final List<String> FORECASTER_PAGES = List.of(
            "/",
            "/questions/{q}",
            "/questions/{q}/rounds/" + LATEST.minus(1),
            "/api/v1/questions",
            "/api/v1/questions/{q}/rounds",
            "/tasks",
            "/tasks/{open}",
            "/results",
            "/earnings",
            "/leaderboard");

    private static final List<String> OPERATOR_PAGES = List.of(
            "/operator",
            "/operator/questions",
            "/operator/questions/{q}",
            "/operator/rounds/{done}",
            "/operator/money",
            "/operator/payouts",
            "/operator/people",
            "/operator/series");

    private ScaleBench() {}

    public static void main(String[] args) throws Exception {
        int questions = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        try (Site first = new Site();
                Site second = new Site()) {
            Filled small = new Filled(first, questions / 10);
            Filled large = new Filled(second, questions);
            System.out.printf(Locale.ROOT, "%-40s %8s %8s %6s%n", "median ms", "tenth", "whole", "ratio");
            for (String page : FORECASTER_PAGES) {
                compare(page, small, small.forecaster, large, large.forecaster);
            }
            for (String page : OPERATOR_PAGES) {
                compare(page, small, small.operator, large, large.operator);
            }
            Timings few = new Timings();
            Timings many = new Timings();
            for (int month = 1; month <= 6; month++) {
                // The first month makes each question's hindcasts, and the second warms the node up.
                small.decide(LATEST.plus(month), month > 2 ? few : new Timings());
                large.decide(LATEST.plus(month), month > 2 ? many : new Timings());
            }
            print("a decision", few, many);
        }
    }

    private static void compare(String page, Filled small, Seed.Member inSmall, Filled large, Seed.Member inLarge)
            throws IOException {
        Timings few = new Timings();
        Timings many = new Timings();
        try (Line toSmall = Line.to(small.node, inSmall);
                Line toLarge = Line.to(large.node, inLarge)) {
            for (int turn = 0; turn < TURNS; turn++) {
                boolean warm = turn >= TURNS / 2;
                String one = small.address(page, turn);
                String other = large.address(page, turn);
                (warm ? few : new Timings()).time(() -> toSmall.get(one));
                (warm ? many : new Timings()).time(() -> toLarge.get(other));
            }
        }
        print(page, few, many);
    }

    private static void print(String what, Timings few, Timings many) {
        System.out.printf(
                Locale.ROOT,
                "%-40s %8.1f %8.1f %6.2f%n",
                what,
                few.median(),
                many.median(),
                many.median() / few.median());
    }

    /** Everyone is in one pool, so each forecaster is offered every question's round. */
    private static final class Filled {
        private final NstarProcess node;
        private final Sql sql;
        private final Seed.Member operator;
        private final Seed.Member forecaster;
        private final List<Shown> shown;

        private record Shown(String key, long open, long done) {}

        Filled(Site site, int questions) throws IOException, SQLException {
            node = site.startNode(0, Site.AS_SHIPPED);
            node.awaitUrl();
            sql = site.sql();
            Seed seed = new Seed(sql);
            operator = seed.operator();
            List<Seed.Member> people = seed.people(Role.FORECASTER, FORECASTERS_PER_QUESTION * questions);
            forecaster = people.get(people.size() - 1);
            playOneRound(seed, people);
            seed.cap(1_000_000_000);
            seed.questions(
                    IntStream.range(0, questions).mapToObj(i -> "q" + i).toList(),
                    seed.terms("naive", Policies.standard().name(), PLACES, PAY),
                    12,
                    100_000,
                    SINCE,
                    LATEST);
            try (InputStream script = ScaleBench.class.getResourceAsStream("/bench/history.sql");
                    Connection connection = site.address().dataSource().getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute(new String(script.readAllBytes(), UTF_8));
                statement.execute("vacuum analyze");
                statement.execute("checkpoint");
            }
            shown = sql.list("""
                    select key, max(r.id) as open, max(r.id) filter (where published_at is not null) as done
                    from question q join round r on r.question_id = q.id where r.id > 1 group by key order by md5(key)""", row -> new Shown(row.getString("key"), row.getLong("open"), row.getLong("done")));
            String size = sql.one("""
                    select format('%s questions, %s responses, %s', ?, count(*), pg_size_pretty(pg_database_size(current_database())))
                    from response where round_id > 1""", row -> row.getString("format"), questions);
            System.out.println(size);
        }

        private void playOneRound(Seed seed, List<Seed.Member> people) throws IOException {
            seed.questions(
                    List.of("model"),
                    seed.terms("naive", "fixed(n=" + PLACES + ")", PLACES, PAY),
                    12,
                    100_000,
                    SINCE,
                    LATEST);
            seed.begin();
            waitUntil(() -> sql.exists("select from task"));
            for (Seed.Member person : people.subList(0, PLACES)) {
                try (Line line = Line.to(node, person)) {
                    Routes.answer(line, 1, "2." + person.id()).orThrow();
                }
            }
            waitUntil(() -> sql.exists("select from round where published_at is not null"));
        }

        String address(String page, int turn) {
            Shown question = shown.get(turn % shown.size());
            return page.replace("{q}", question.key())
                    .replace("{open}", Long.toString(question.open()))
                    .replace("{done}", Long.toString(question.done()));
        }

        /** A node decides one round after another, so the time between two decisions is what one takes, in all. */
        void decide(Period period, Timings timings) {
            sql.update(
                    """
                    with released as (update series set revision = revision + 1 where key = any (?) returning *)
                    insert into observation
                        (series_id, period_index, period, value, known_at, basis, reported_at, recorded_at, base, revision)
                    select id, ?, ?, ?, now(), 'FETCH', now(), now(), 0, revision from released""",
                    shown.stream().limit(RELEASED_AT_ONCE).map(Shown::key).toArray(String[]::new),
                    period.index(),
                    period,
                    Seed.price(period));
            waitUntil(() -> sql.queryLong(
                            "select count(decided_at) from round where id > (select max(id) from round) - ? and origin = ?",
                            RELEASED_AT_ONCE,
                            period)
                    == RELEASED_AT_ONCE);
            sql.list("""
                            select 1000 * extract(epoch from decided_at - lag(decided_at) over (order by decided_at)) as gap
                            from round where origin = ? order by decided_at offset 1""", row -> row.getDouble("gap"), period).forEach(timings::add);
        }

        private static void waitUntil(Callable<Boolean> done) {
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(done);
        }
    }
}
