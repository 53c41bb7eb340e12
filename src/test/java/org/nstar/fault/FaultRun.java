package org.nstar.fault;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;

/**
 * Plays rounds, of single questions and of a survey, and pays for them on two nodes while killing the nodes and restarting their database, and then has
 * {@link FaultChecks} check the promises. It throws if one was broken, or if too little happened to tell.
 */
public final class FaultRun {
    static final Period START = Period.month(1956, 1);
    static final int PLACES = 8;
    static final long FEE = 200;

    /** This question's budget runs out in its second round, partway through the places. */
    static final String TIGHT = "tight";

    static final long TIGHT_BUDGET = 4000;

    private static final List<String> AMPLE = List.of("first", "second", "third");
    private static final int FORECASTERS = 12;
    private static final int BLOWS_A_CYCLE = 8;
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Site site;
    private final Sql sql;
    private final PayPalDouble payPal;
    private final Nodes nodes;
    private final Consumer<String> progress;
    private final Random random = new Random();
    private final List<Routine> routines = new ArrayList<>();
    private final AtomicInteger responses = new AtomicInteger();
    private int restarts;

    private FaultRun(Site site, PayPalDouble payPal, Consumer<String> progress) {
        this.site = site;
        this.sql = site.sql();
        this.payPal = payPal;
        this.progress = progress;
        this.nodes = new Nodes(site, payPal.environment());
    }

    /** Returns what happened, in words. */
    public static String withKills(int kills, Consumer<String> progress) throws IOException, InterruptedException {
        try (PayPalDouble payPal = new PayPalDouble();
                LoopbackServer subscriber = new LoopbackServer();
                Site site = new Site()) {
            return new FaultRun(site, payPal, progress).play(kills, subscriber);
        }
    }

    private String play(int kills, LoopbackServer subscriber) throws IOException, InterruptedException {
        Seed seed = new Seed(sql);
        List<Forecaster> forecasters = seed.people(Role.FORECASTER, FORECASTERS).stream()
                .map(member -> new Forecaster(nodes, member, responses))
                .toList();
        forecasters.forEach(forecaster -> seed.payByPayPal(forecaster.member()));
        Operator operator = new Operator(
                nodes,
                seed.operator(),
                Stream.concat(AMPLE.stream(), Stream.of(TIGHT, Operator.OF_SURVEY))
                        .toList());
        seed.webhook(subscriber.address("/"));
        askQuestions(seed);
        seed.series(Operator.SURVEY_SERIES, Seed.FIRST, START);
        operator.createSurvey();
        Routine releasing = every(1500, operator::release);
        every(3000, operator::pay);
        forecasters.forEach(forecaster -> every(1500, forecaster::act));
        try {
            waitFor("a first payment", () -> !payPal.paid().isEmpty());
            for (int blow = 0; nodes.kills() < kills; blow++) {
                strike(blow % BLOWS_A_CYCLE);
                progress.accept(nodes.kills() + " kills, " + restarts + " restarts of the database, "
                        + sql.queryLong("select count(published_at) from round") + " rounds published");
            }
            releasing.close();
            waitFor("the last rounds, payments and messages", this::isAtRest);
        } finally {
            routines.forEach(Routine::close);
        }
        FaultChecks verdict = new FaultChecks(site, forecasters, operator, payPal, subscriber);
        verdict.check(kills);
        return nodes.kills() + " kills, which cut off " + nodes.broken() + " requests, and " + restarts
                + " restarts of the database. " + verdict.summary();
    }

    private void askQuestions(Seed seed) {
        Pay pay = new Pay(Money.of(FEE, "USD"), Money.of(100, "USD"), BigDecimal.valueOf(5));
        Terms terms = seed.terms("naive", "fixed(n=" + PLACES + ")", PLACES, pay);
        seed.questions(AMPLE, terms, 1, 100_000_000, Seed.FIRST, START);
        seed.questions(List.of(TIGHT), terms, 1, TIGHT_BUDGET, Seed.FIRST, START);
        seed.cap(1_000_000_000);
        seed.begin();
    }

    private void strike(int blow) throws IOException, InterruptedException {
        if (blow == 0) {
            killBothAsPayPalPays();
            payPal.next(Fault.DROP_AFTER_PAYING);
        } else {
            awaitAnswers();
            nodes.killAtWorkAndRestart(random.nextInt(2));
        }
        if (blow == 4) {
            payPal.next(Fault.ERROR_BEFORE_PAYING, Fault.ERROR_AFTER_PAYING, Fault.INSUFFICIENT_FUNDS);
        }
        endLeases();
        if (blow % 2 == 0) {
            awaitAnswers();
            site.restartDatabase(blow == 6 ? Site.Shutdown.FAST : Site.Shutdown.IMMEDIATE);
            restarts++;
            endLeases();
        }
    }

    /** The worst moment: the money has left, and no node has heard so. */
    private void killBothAsPayPalPays() {
        int batches = payPal.batchIds().size();
        payPal.next(Fault.TIME_OUT_AFTER_PAYING);
        waitFor(
                "a payment",
                () -> payPal.batchIds().size() > batches && sql.exists("select from payment where state = 'UNKNOWN'"));
        nodes.killAndRestart(Nodes.BOTH);
    }

    /** So that each blow falls on a system at work, which has recovered from the last. */
    private void awaitAnswers() {
        int wanted = responses.get() + 1 + random.nextInt(PLACES);
        waitFor("answers", () -> responses.get() >= wanted);
    }

    /**
     * A dead node's leases on payouts and messages last five minutes. Ending them saves the wait, and is the harder
     * test, since it also ends those that a living node holds.
     */
    private void endLeases() {
        sql.update(
                "update job set leased_until = now() where kind in ('payout', 'mail', 'webhook') and leased_until > now()");
        sql.update("update job set due_at = now() where kind in ('mail', 'webhook') and due_at > now()");
    }

    private boolean isAtRest() throws InterruptedException {
        Thread.sleep(1000);
        return !sql.exists("""
                select from round where state in ('PENDING', 'COLLECTING') or due_at <= now()
                union all select from question q join series s on s.id = series_id where seen_revision <> revision
                union all select from earning where state <> 'PAID'
                union all select from outbox""");
    }

    private Routine every(int millis, Runnable action) {
        Routine routine = new Routine(Duration.ofMillis(millis), action);
        routines.add(routine);
        return routine;
    }

    private void waitFor(String what, Callable<Boolean> done) {
        await(what).atMost(PATIENCE).pollInterval(Duration.ofMillis(20)).until(() -> {
            routines.forEach(Routine::check);
            return done.call();
        });
    }
}
