package org.nstar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.audit.Audit;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.QuestionSetup;
import org.nstar.platform.workflow.Workflow;

/** Sets up and plays rounds through the real services, on a simulated price index. Inject it into a platform test. */
@Singleton
public class World {
    /** The latest period when a question is set up. */
    public static final Period START = Period.month(2020, 1);

    public static final Series PRICES = prices();

    /** The usual policy of a plan, in the version whose rounds store all of their history. */
    public static final String STORING_HISTORY = "fixed(n=3)@1";

    @Inject
    SeriesCatalog catalog;

    @Inject
    Observations observations;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Questions questions;

    @Inject
    QuestionSetup setup;

    @Inject
    Workflow workflow;

    @Inject
    Rounds rounds;

    @Inject
    Responses responses;

    @Inject
    Balances balances;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    /** A public question that asks three people, first come, for $2.00 each. Its first round is collecting. */
    public Game question() {
        return question(plan -> {});
    }

    public Game question(Consumer<Plan> changes) {
        Plan plan = new Plan();
        changes.accept(plan);
        clock.set(releaseOf(plan.start));
        Frequency frequency = plan.series.frequency();
        long seriesId = catalog.create(
                        Actor.SYSTEM,
                        "Prices for " + plan.title,
                        "index",
                        frequency,
                        SeriesInfo.usualLagDays(frequency))
                .id();
        List<Observation> history = new ArrayList<>();
        plan.series
                .upTo(plan.start)
                .toMap()
                .forEach((period, value) ->
                        history.add(new Observation(period, value, releaseOf(period), Basis.ASSUMED)));
        observations.record(seriesId, history);
        long poolId = pools.create(Actor.SYSTEM, "Pool for " + plan.title, plan.poolKind, Pool.Joining.INVITATION)
                .id();
        List<Long> people = IntStream.range(0, plan.people)
                .mapToObj(i -> forecaster(poolId))
                .toList();
        Hiring hiring = new Hiring(
                plan.policy,
                Optional.ofNullable(plan.combiner),
                plan.maxPeople,
                List.of(new PoolOffer(poolId, plan.pay)),
                plan.paced,
                plan.recruiting);
        Terms terms = new Terms(
                plan.title,
                plan.description,
                plan.timing,
                plan.modelling,
                hiring,
                plan.settleAfter,
                plan.responses,
                WaveRules.USUAL);
        Currency currency = plan.pay.fee().currency();
        Question draft = questions.draft(
                new Question.Subject(seriesId, plan.target, plan.horizon), currency, plan.isPublic, terms);
        Game game = new Game(setup.create(Actor.SYSTEM, draft, plan.budget), plan.series, poolId, people);
        if (plan.begin) {
            workflow.advance();
        }
        return game;
    }

    public long forecaster(long poolId) {
        String name = "f" + UUID.randomUUID().toString().substring(0, 8);
        long id = accounts.createVerified(Actor.SYSTEM, name + "@example.org", name, null, Set.of(Role.FORECASTER))
                .id();
        pools.add(Actor.SYSTEM, poolId, id);
        return id;
    }

    /** Moves the clock and does what is then due. */
    public void goTo(Instant instant) {
        clock.set(instant);
        workflow.advance();
    }

    public void pass(Duration time) {
        goTo(clock.now().plus(time));
    }

    public void assertAuditHolds() {
        assertThat(Audit.run(sql)).filteredOn(finding -> !finding.holds()).isEmpty();
    }

    public static Money dollars(double amount) {
        return Money.of(Math.round(amount * 100), "USD");
    }

    /** With nothing on its way or set aside. */
    public static Balances.Balance balance(double reserved, double owed, double paid, double overrun) {
        return new Balances.Balance(
                dollars(reserved), dollars(owed), dollars(0), dollars(paid), dollars(0), dollars(overrun));
    }

    /** Noon UTC on the 12th of the next month. */
    public static Instant releaseOf(Period period) {
        return period.lastDay().plusDays(12).atTime(12, 0).toInstant(ZoneOffset.UTC);
    }

    private static Series prices() {
        Random random = new Random(1);
        double[] values = new double[12 * 18];
        double trend = 0.2;
        double level = 100;
        for (int i = 0; i < values.length; i++) {
            trend = 0.2 + 0.9 * (trend - 0.2) + 0.04 * random.nextGaussian();
            level *= Math.exp((trend + 0.1 * random.nextGaussian()) / 100);
            values[i] = Math.round(level * 1000) / 1000.0;
        }
        return Series.of(Period.month(2008, 1), values);
    }

    /** What a test may change before its question is saved. */
    public static class Plan {
        public String title = "Simulated inflation";
        public String description = "";
        public boolean isPublic = true;
        public Series series = PRICES;
        public Period start = START;
        public Target target = Target.LOG_CHANGE;
        public int horizon = 12;
        public Timing timing =
                new Timing(1, OptionalInt.empty(), ZoneOffset.UTC, 5, LocalTime.of(17, 0), 0, false, false);
        public Modelling modelling = Modelling.of("naive");
        public String policy = "fixed(n=3)";
        public String combiner;
        public int maxPeople = 5;
        public boolean paced = true;
        public Hiring.Recruiting recruiting = Hiring.Recruiting.FIRST_COME;
        public Pay pay = Pay.flat(dollars(2));
        public Budget budget = new Budget(dollars(100), Frequency.MONTHLY, false);
        public int settleAfter = 0;
        public ResponseFormat responses = ResponseFormat.USUAL;
        public Pool.Kind poolKind = Pool.Kind.MEMBERS;
        public int people = 5;
        /** False leaves the first round unopened. */
        public boolean begin = true;
    }

    /** One question being played. */
    public class Game {
        public final Question question;
        public final long poolId;
        public final List<Long> people;
        private final Series series;

        Game(Question question, Series series, long poolId, List<Long> people) {
            this.question = question;
            this.series = series;
            this.poolId = poolId;
            this.people = people;
        }

        /** The newest round. */
        public Round round() {
            return rounds.of(question.id(), Page.Request.first(1)).items().get(0);
        }

        public Round round(Period origin) {
            return rounds.at(question.id(), origin);
        }

        /** Newest first. */
        public List<Round> rounds() {
            return rounds.of(question.id(), Page.Request.first(1000)).items();
        }

        /** All that is owed or paid. */
        public Money spent() {
            Balances.Balance balance = balances.of(question);
            return balance.owed().plus(balance.sending()).plus(balance.paid());
        }

        /** The i-th person answers the newest round, in the unit that people are asked in. */
        public void answer(int person, double value) {
            responses.submit(round().id(), people.get(person), Answers.confirmed(value));
        }

        /** Lets the newest round close and be published. */
        public Round publish() {
            Round round = round();
            goTo(round.publishesAt());
            return rounds.get(round.id());
        }

        /** Moves to the period's release day and releases its true value. */
        public void release(Period period) {
            clock.set(releaseOf(period));
            report(period, series.value(period).orElseThrow());
        }

        /** A release, a revision or a backfill, known from now. */
        public void report(Period period, double value) {
            observations.record(
                    question.subject().seriesId(), List.of(new Observation(period, value, clock.now(), Basis.FETCH)));
            workflow.advance();
        }

        /** So many times: the first people fill the newest round, it is published, and the next month is released. */
        public void play(int months) {
            for (int month = 0; month < months; month++) {
                Period origin = round().origin();
                fill();
                publish();
                release(origin.plus(1));
            }
        }

        /** The first n* people answer the newest round with the truth and some noise. */
        public void fill() {
            Round round = round();
            Target target = question.subject().target();
            double truth = target.outcome(
                            series, round.origin(), question.subject().horizon())
                    .orElse(2);
            Random random =
                    new Random(31L * round.origin().index() * round.origin().index());
            for (int i = 0; i < round.decided().orElseThrow().decision().n(); i++) {
                answer(i, Math.round(100 * (target.toAsked(truth) + 0.4 * random.nextGaussian())) / 100.0);
            }
        }
    }
}
