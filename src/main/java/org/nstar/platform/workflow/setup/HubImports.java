package org.nstar.platform.workflow.setup;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.nstar.engine.Words;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubPlace;
import org.nstar.format.hub.ModelOutput;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.HubDates;
import org.nstar.platform.fieldwork.survey.HubNames;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;
import org.nstar.platform.workflow.HubReplay;
import org.nstar.platform.workflow.HubStage;
import org.nstar.platform.workflow.setup.SurveySetup.Settings;

/** Makes a survey of a forecast hub: its locations are the series, and its teams the outside machines. */
@ApplicationScoped
public class HubImports {
    private static final int LONGEST_NAME = 100;
    private static final int LONGEST_UNIT = 60;

    private final Sql sql;
    private final SurveySetup setup;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Pools pools;
    private final HubReplay replay;
    private final AuditTrail trail;
    private final ProductClock clock;

    HubImports(
            Sql sql,
            SurveySetup setup,
            SeriesCatalog catalog,
            Observations observations,
            Pools pools,
            HubReplay replay,
            AuditTrail trail,
            ProductClock clock) {
        this.sql = sql;
        this.setup = setup;
        this.catalog = catalog;
        this.observations = observations;
        this.pools = pools;
        this.replay = replay;
        this.trail = trail;
        this.clock = clock;
    }

    /** The notes are whole sentences on what was taken and what was left out. */
    public record Imported(Survey survey, List<String> notes) {}

    /** Stores all of it or nothing. The survey is internal, and asks no people until an operator says so. */
    public Imported create(Actor actor, HubContents hub) {
        return inOneTransaction(() -> {
            Settings settings = settings(actor, hub);
            SurveySetup.checkSize(settings.terms(), hub.items().size());
            Survey survey = setup.create(actor, hub.tasks().frequency(), settings);
            Map<HubPlace, Long> seriesIds = new HashMap<>();
            List<SurveyItem> items = new ArrayList<>();
            for (HubContents.Item item : hub.items()) {
                String label = hub.label(item);
                SeriesInfo series = catalog.create(
                        actor,
                        freeName(label, survey),
                        item.asked().unit().isBlank()
                                ? "units"
                                : cut(item.asked().unit(), LONGEST_UNIT),
                        survey.frequency(),
                        SeriesInfo.usualLagDays(survey.frequency()));
                Bounds bounds = item.asked().bounds();
                catalog.setBounds(
                        actor,
                        series.id(),
                        new StatedBounds(finite(bounds.min()), finite(bounds.max()), Optional.empty()));
                seriesIds.put(item.asked().place(), series.id());
                items.add(SurveyItem.of(series, label));
            }
            setup.put(actor, survey.id(), items);
            HubNames.store(
                    sql,
                    survey.id(),
                    HubDates.of(hub.calendar(), hub.tasks().dueDays()),
                    seriesIds.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey)));
            List<String> notes = new ArrayList<>(List.of("Took " + items.size() + " series, "
                    + Words.counted(hub.teams().size(), "team") + " and "
                    + Words.counted(hub.forecasts().size(), "round") + "."));
            notes.addAll(hub.notes());
            replay.begin(survey.id(), stages(hub, seriesIds, notes));
            return new Imported(survey, notes);
        });
    }

    /** Takes the hub's new and revised values into the survey that was made of it. A new latest period opens a wave. */
    public Imported update(Actor actor, Survey survey, HubContents hub) {
        return inOneTransaction(() -> {
            setup.lock(survey.id());
            HubNames names = HubNames.of(sql, survey.id());
            Map<HubPlace, Long> seriesIds = names.places().entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey, (one, other) -> one));
            List<HubContents.Item> known = hub.items().stream()
                    .filter(item -> seriesIds.containsKey(item.asked().place()))
                    .toList();
            if (known.isEmpty()) {
                throw Refusal.invalid(
                        "file", "This survey has none of that hub's targets and locations. Make a new survey of it.");
            }
            if (replay.isUnderWay(survey.id())) {
                throw Refusal.conflict(
                        "The hub's earlier rounds are still being replayed. Try again when they are published.");
            }
            Instant now = clock.now();
            int values = known.stream()
                    .mapToInt(item -> observations.record(
                            Objects.requireNonNull(seriesIds.get(item.asked().place())),
                            item.observations().entrySet().stream()
                                    .map(value -> new Observation(value.getKey(), value.getValue(), now, Basis.FETCH))
                                    .toList()))
                    .sum();
            trail.record(actor, "survey.hub-updated", survey.subject(), Words.counted(values, "value"));
            List<String> notes = new ArrayList<>(
                    List.of("Took " + Words.counted(values, "new or revised value") + ". Teams post their own files."));
            if (known.size() < hub.items().size()) {
                notes.add("Series that the survey does not have were left out: "
                        + (hub.items().size() - known.size()) + ".");
            }
            return new Imported(survey, notes);
        });
    }

    /** Those that came from a hub, oldest first. */
    public List<Long> surveyIds() {
        return sql.ids("select survey_id from hub order by 1");
    }

    private Settings settings(Actor actor, HubContents hub) {
        long poolId = sql.ids("select id from pool where kind = 'MEMBERS' order by id limit 1").stream()
                .findFirst()
                .orElseGet(() -> pools.create(actor, "Forecasters", Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                        .id());
        Hiring nobody = Hiring.usual(0, List.of(new PoolOffer(poolId, Pay.flat(Money.zero(Money.ANSWERS)))));
        Modelling usual = Modelling.usual();
        Terms terms = new Terms(
                        cut(hub.name(), LONGEST_NAME),
                        "",
                        new Timing(1, OptionalInt.empty(), hub.zone(), 1, LocalTime.of(17, 0), 0, false, true),
                        new Modelling(
                                usual.machine(),
                                usual.since(),
                                usual.inputs(),
                                new Modelling.Outside(hub.teams(), 12, true),
                                usual.seed()),
                        nobody.combinedBy(Optional.of(Pooling.QUANTILE_MEDIAN.label())),
                        0)
                .withResponses(new ResponseFormat(
                        ResponseFormat.Kind.QUANTILES, hub.tasks().levels(), List.of(), Map.of(), false));
        List<Integer> horizons = hub.items().stream()
                .flatMap(item -> item.asked().horizons().stream())
                .map(horizon -> ownHorizon(hub, horizon))
                .toList();
        return new Settings(
                false,
                terms,
                new SurveyScope(Target.LEVEL, horizons, Target.YEAR_MEAN, 0),
                new Budget(Money.zero(Money.ANSWERS), Frequency.MONTHLY, false));
    }

    private static List<HubStage> stages(HubContents hub, Map<HubPlace, Long> seriesIds, List<String> notes) {
        NavigableMap<Period, List<HubStage.Value>> values = new TreeMap<>();
        for (HubContents.Item item : hub.items()) {
            long id = Objects.requireNonNull(seriesIds.get(item.asked().place()));
            item.observations()
                    .forEach((period, value) -> values.computeIfAbsent(period, first -> new ArrayList<>())
                            .add(new HubStage.Value(id, period.label(), value)));
        }
        List<HubStage> stages = new ArrayList<>();
        long leftOut = 0;
        for (Map.Entry<Period, SortedMap<String, List<ModelOutput.Forecast>>> round :
                hub.forecasts().entrySet()) {
            List<HubStage.Value> atOrigin = values.getOrDefault(round.getKey(), List.of());
            Set<Long> known = atOrigin.stream().map(HubStage.Value::seriesId).collect(Collectors.toSet());
            List<HubStage.Said> said = new ArrayList<>();
            round.getValue()
                    .forEach((team, forecasts) -> forecasts.forEach(forecast -> {
                        SortedMap<Double, Double> knots =
                                forecast.distribution().knots();
                        said.add(new HubStage.Said(
                                team,
                                Objects.requireNonNull(
                                        seriesIds.get(forecast.task().place())),
                                ownHorizon(hub, forecast.task().horizon()),
                                List.copyOf(knots.keySet()),
                                List.copyOf(knots.values())));
                    }));
            leftOut +=
                    said.stream().filter(one -> !known.contains(one.seriesId())).count();
            if (!atOrigin.isEmpty()) {
                stages.add(new HubStage(
                        take(values.headMap(round.getKey(), true)),
                        Optional.of(atOrigin.get(0).period()),
                        said));
            }
        }
        if (!values.isEmpty()) {
            stages.add(new HubStage(take(values), Optional.empty(), List.of()));
        }
        if (leftOut > 0) {
            notes.add("Forecasts were left out where the target data lack the period before their first horizon: "
                    + leftOut + ".");
        }
        return stages;
    }

    private static List<HubStage.Value> take(Map<Period, List<HubStage.Value>> values) {
        List<HubStage.Value> taken =
                values.values().stream().flatMap(List::stream).toList();
        values.clear();
        return taken;
    }

    private static int ownHorizon(HubContents hub, int hubs) {
        return hubs + 1 - hub.calendar().firstHorizon();
    }

    private String freeName(String label, Survey survey) {
        String name = cut(label, LONGEST_NAME);
        for (int number = 1; catalog.hasName(name); number++) {
            name = cut(label, LONGEST_NAME / 2) + " (" + cut(survey.key(), LONGEST_NAME / 3)
                    + (number > 1 ? " " + number : "") + ")";
        }
        return name;
    }

    private static String cut(String text, int characters) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(characters, text.codePointCount(0, text.length()))));
    }

    private static Imported inOneTransaction(Callable<Imported> work) {
        return QuarkusTransaction.joiningExisting()
                .timeout(SurveyUploads.LONGEST_SECONDS)
                .call(work);
    }

    private static OptionalDouble finite(double bound) {
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }
}
