package org.nstar.testing;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.report.FormItem;
import org.nstar.platform.report.FormItems;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.report.WaveStatus;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.setup.SurveyFiles;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.platform.workflow.setup.SurveySetup.Settings;
import org.nstar.platform.workflow.setup.SurveyUploads;
import org.nstar.platform.workflow.setup.UploadEffect;

/** Sets up and plays a survey of simulated products, whose sales grow with their number. Inject it into a platform test. */
@Singleton
public class Shop {
    @Inject
    World world;

    @Inject
    Pools pools;

    @Inject
    Accounts accounts;

    @Inject
    SurveySetup setup;

    @Inject
    SurveyUploads uploads;

    @Inject
    WaveProgress waves;

    @Inject
    Tasks tasks;

    @Inject
    FormItems forms;

    @Inject
    Responses responses;

    @Inject
    ProductClock clock;

    public static String product(int number) {
        return "P-" + number;
    }

    public static long sales(int product, Period month) {
        double noise = new Random(new SplittableRandom(1000L * product + month.index()).nextLong()).nextGaussian();
        return Math.round(20 * product * (1 + 0.1 * Math.sin(month.index() * Math.PI / 6) + 0.1 * noise));
    }

    /** A long file of these products, up to a month. */
    public static String salesFile(IntStream products, Period last, int months) {
        StringBuilder csv = new StringBuilder("series,period,value\n");
        products.forEach(product -> IntStream.range(0, months)
                .mapToObj(back -> last.minus(months - 1 - back))
                .forEach(month -> csv.append(product(product) + "," + month + "," + sales(product, month) + "\n")));
        return csv.toString();
    }

    /** Twelve products at two horizons, three unpaid people and six answers a month. Its first wave is planned or out. */
    public Opened survey(Consumer<Plan> changes) {
        Plan plan = new Plan();
        changes.accept(plan);
        clock.set(World.releaseOf(World.START));
        long pool = pools.create(Actor.SYSTEM, "Planners", plan.poolKind, Pool.Joining.INVITATION)
                .id();
        List<Person> people = IntStream.range(0, plan.people)
                .mapToObj(i -> accounts.get(world.forecaster(pool)))
                .toList();
        Terms terms = new Terms(
                        "Simulated demand",
                        "",
                        plan.timing,
                        Modelling.of("naive"),
                        Hiring.usual(3, List.of(new PoolOffer(pool, plan.pay))),
                        0)
                .withResponses(plan.responses)
                .with(plan.rules);
        StringBuilder table = new StringBuilder("series,weight,owner\n");
        IntStream.rangeClosed(1, plan.products)
                .forEach(i -> table.append(product(i) + ",1,"
                        + (plan.owned ? people.get(i % people.size()).email() : "") + "\n"));
        SurveyFiles files = values(salesFile(IntStream.rangeClosed(1, plan.products), World.START, 36))
                .withItems(source(table.toString()), Choices.NONE);
        Survey survey = QuarkusTransaction.requiringNew().call(() -> {
            Survey made =
                    setup.create(Actor.SYSTEM, Frequency.MONTHLY, new Settings(true, terms, plan.scope, plan.budget));
            store(made.id(), files, false);
            return made;
        });
        world.pass(Duration.ZERO);
        return new Opened(survey, people);
    }

    public SurveyFiles values(String csv) {
        return SurveyFiles.NONE.withValues(source(csv), Choices.NONE, Optional.empty(), clock.now());
    }

    public void store(long surveyId, SurveyFiles files, boolean missingAreZero) {
        SurveyUploads.Options options = new SurveyUploads.Options(Optional.empty(), Optional.empty(), missingAreZero);
        QuarkusTransaction.joiningExisting().run(() -> uploads.store(Actor.SYSTEM, surveyId, files, options));
    }

    private static Source source(String csv) {
        return Source.of("simulated.csv", csv.getBytes(StandardCharsets.UTF_8));
    }

    /** What a test may change before its survey is saved. */
    public static class Plan {
        public int products = 12;
        public int people = 3;
        public boolean owned = true;
        public Pool.Kind poolKind = Pool.Kind.MEMBERS;
        public SurveyScope scope = new SurveyScope(Target.LEVEL, List.of(1, 2), Target.YEAR_MEAN, 0);
        public Timing timing = Timing.usual(ZoneOffset.UTC);
        public ResponseFormat responses = ResponseFormat.NUMBER_ALONE;
        public WaveRules rules = WaveRules.USUAL;
        public Pay pay = Pay.flat(Money.zero(Money.ANSWERS));
        public Budget budget = new Budget(new Money(6, Money.ANSWERS), Frequency.MONTHLY, false);
    }

    /** One survey being played. */
    public class Opened {
        public final Survey survey;
        public final List<Person> people;

        Opened(Survey survey, List<Person> people) {
            this.survey = survey;
            this.people = people;
        }

        /** The newest. */
        public WaveStatus wave() {
            return waves.of(survey, Page.Request.first(1)).items().get(0);
        }

        public List<Task> tasks() {
            return tasks.ofWave(wave().id());
        }

        /** The labels of the series on a task's form. */
        public List<String> labels(Task task) {
            return forms.of(task, 0).stream().map(item -> item.item().label()).toList();
        }

        /** The true values, plus an error. */
        public Map<Long, TypedResponse> form(Task task, double error) {
            Map<Long, TypedResponse> form = new HashMap<>();
            for (FormItem item : forms.of(task, 0)) {
                int product = Integer.parseInt(item.item().label().substring(2));
                item.entries()
                        .forEach(entry -> form.put(
                                entry.asked().roundId(),
                                Answers.confirmed(error
                                        + (entry.asked().target().isCalendar()
                                                ? 20L * product
                                                : sales(product, entry.period())))));
            }
            return form;
        }

        /** The i-th holder of a task answers it with an error of i + 1. */
        public void respond() {
            List<Task> open = tasks();
            IntStream.range(0, open.size())
                    .forEach(i -> responses.submit(
                            wave().id(), open.get(i).accountId().orElseThrow(), form(open.get(i), i + 1)));
        }

        /** Moves to the month's release and uploads these products' sales. */
        public UploadEffect upload(Period month, IntStream products, boolean missingAreZero) {
            world.goTo(World.releaseOf(month));
            SurveyFiles files = values(salesFile(products, month, 24));
            UploadEffect effect = uploads.preview(survey, files);
            store(survey.id(), files, missingAreZero);
            world.pass(Duration.ZERO);
            return effect;
        }
    }
}
