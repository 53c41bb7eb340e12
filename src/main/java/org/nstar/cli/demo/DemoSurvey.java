package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.report.FormItem;
import org.nstar.platform.report.FormItems;
import org.nstar.platform.report.WaveProgress;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.setup.SurveySetup;

/**
 * The demo's small survey: three simulated quarterly series, and an unpaid panel that has the demo's forecaster in it. It
 * begins a few waves before the present, so that it adds little to the demo's start.
 */
@ApplicationScoped
@Transactional
class DemoSurvey {
    /** How many quarters before the demo's present it begins. */
    static final int WAVES_PLAYED = 4;

    private static final String TITLE = "Simulated economic outlook";
    private static final int QUARTERS_OF_HISTORY = 48;
    private static final int STAND_INS = 3;
    private static final List<Indicator> INDICATORS = List.of(
            new Indicator("Simulated unemployment", 5.5, 0.25),
            new Indicator("Simulated wage growth", 3.5, 0.3),
            new Indicator("Simulated policy rate", 4, 0.35));

    private final Surveys surveys;
    private final SurveySetup setup;
    private final SurveyItems items;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Accounts accounts;
    private final Pools pools;
    private final WaveProgress waves;
    private final Tasks tasks;
    private final FormItems forms;
    private final Responses responses;

    DemoSurvey(
            Surveys surveys,
            SurveySetup setup,
            SurveyItems items,
            SeriesCatalog catalog,
            Observations observations,
            Accounts accounts,
            Pools pools,
            WaveProgress waves,
            Tasks tasks,
            FormItems forms,
            Responses responses) {
        this.surveys = surveys;
        this.setup = setup;
        this.items = items;
        this.catalog = catalog;
        this.observations = observations;
        this.accounts = accounts;
        this.pools = pools;
        this.waves = waves;
        this.tasks = tasks;
        this.forms = forms;
        this.responses = responses;
    }

    /** Releases the quarter that ends with this month, and sets the survey up if it is the first. */
    void release(Period month) {
        Period quarter = Period.containing(Frequency.QUARTERLY, month.firstDay());
        Survey survey = find().orElseGet(this::create);
        for (SurveyItem item : items.all(survey.id())) {
            indicator(item)
                    .ifPresent(indicator -> observations.record(
                            item.seriesId(),
                            IntStream.range(0, QUARTERS_OF_HISTORY)
                                    .mapToObj(quarter::minus)
                                    .map(period -> new Observation(
                                            period,
                                            indicator.value(period),
                                            DemoReplay.releaseOf(
                                                    Period.containing(Frequency.MONTHLY, period.lastDay())),
                                            Basis.FETCH))
                                    .toList()));
        }
    }

    /** The panel replies to the open wave. The demo's forecaster does too, unless a visitor plays them. */
    void respond(boolean isPlayed) {
        long own = demoForecaster();
        find().stream()
                .flatMap(survey -> waves.of(survey, Page.Request.first(1)).items().stream())
                .flatMap(wave -> tasks.ofWave(wave.id()).stream())
                .filter(task -> task.state() == Task.State.INVITED
                        && !(isPlayed && task.accountId().equals(Optional.of(own))))
                .forEach(this::respond);
    }

    private void respond(Task task) {
        long person = task.accountId().orElseThrow();
        Map<Long, TypedResponse> form = new HashMap<>();
        for (FormItem item : forms.of(task, person)) {
            indicator(item.item())
                    .ifPresent(indicator -> item.entries().stream()
                            .filter(entry -> entry.asked().target() == Target.LEVEL)
                            .forEach(entry -> {
                                double noise = new Random(new SplittableRandom(
                                                        31 * entry.asked().roundId() + person)
                                                .nextLong())
                                        .nextGaussian();
                                double last = item.history()
                                        .value(item.history().last())
                                        .orElseThrow();
                                // They sense part of what is to come.
                                double guess = last
                                        + 0.6 * (indicator.value(entry.period()) - last)
                                        + 0.5 * indicator.step() * noise;
                                form.put(
                                        entry.asked().roundId(),
                                        new TypedResponse(
                                                BigDecimal.valueOf(guess).setScale(1, RoundingMode.HALF_EVEN),
                                                Optional.empty(),
                                                Optional.empty(),
                                                "",
                                                true));
                            }));
        }
        if (!form.isEmpty()) {
            responses.submit(task.wave().id(), person, form);
        }
    }

    private Survey create() {
        long pool = pools.create(Actor.SYSTEM, "Simulated panel", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                .id();
        pools.add(Actor.SYSTEM, pool, demoForecaster());
        for (int i = 1; i <= STAND_INS; i++) {
            pools.add(
                    Actor.SYSTEM,
                    pool,
                    accounts.createVerified(
                                    Actor.SYSTEM,
                                    "panel-" + i + "@example.org",
                                    "Simulated panellist " + i,
                                    null,
                                    Set.of(Role.FORECASTER))
                            .id());
        }
        Timing timing = Timing.usual(ZoneId.of("America/New_York")).with(OptionalInt.empty(), 28, 0);
        Hiring hiring = Hiring.usual(1 + STAND_INS, List.of(new PoolOffer(pool, Pay.flat(Money.zero(Money.ANSWERS)))));
        Terms terms = new Terms(
                        TITLE,
                        "A panel's view of an invented economy. All the figures are simulated.",
                        timing,
                        Modelling.usual(),
                        hiring,
                        0)
                .withResponses(ResponseFormat.NUMBER_ALONE)
                .with(new WaveRules(List.of(), false, 0, INDICATORS.size(), 0, true, true));
        Survey survey = setup.create(
                Actor.SYSTEM,
                Frequency.QUARTERLY,
                new SurveySetup.Settings(
                        true,
                        terms,
                        new SurveyScope(Target.LEVEL, List.of(1, 2, 3), Target.YEAR_MEAN, 0),
                        SurveySetup.ENOUGH_FOR_ALL));
        setup.put(
                Actor.SYSTEM,
                survey.id(),
                INDICATORS.stream()
                        .map(indicator -> SurveyItem.of(
                                catalog.create(
                                        Actor.SYSTEM,
                                        indicator.name(),
                                        "%",
                                        Frequency.QUARTERLY,
                                        DemoReplay.RELEASE_LAG_DAYS),
                                indicator.name()))
                        .toList());
        return survey;
    }

    /** By its key, since a visitor may change its title. */
    private Optional<Survey> find() {
        return surveys.search("", false, Page.Request.first(Page.Request.USUAL)).items().stream()
                .filter(survey -> survey.key().startsWith("simulated-economic-outlook"))
                .findFirst();
    }

    private long demoForecaster() {
        return accounts.withEmail(DemoSetup.email(Role.FORECASTER))
                .orElseThrow()
                .id();
    }

    private static Optional<Indicator> indicator(SurveyItem item) {
        return INDICATORS.stream()
                .filter(indicator -> indicator.name().equals(item.label()))
                .findFirst();
    }

    /** It wanders around its mean, and depends on nothing but the period. */
    private record Indicator(String name, double mean, double step) {
        private static final int MEMORY = 40;

        double value(Period quarter) {
            double gap = 0;
            for (int index = quarter.index() - MEMORY; index <= quarter.index(); index++) {
                gap = 0.9 * gap
                        + step
                                * new Random(new SplittableRandom(31L * name.hashCode() + index).nextLong())
                                        .nextGaussian();
            }
            return Math.round(10 * (mean + gap)) / 10.0;
        }
    }
}
