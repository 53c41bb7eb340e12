package org.nstar.platform.workflow.setup;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.nstar.engine.Words;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Pooling;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubPlace;
import org.nstar.format.table.Text;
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
import org.nstar.platform.forecasting.round.Agenda;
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
    private final Agenda agenda;

    HubImports(
            Sql sql,
            SurveySetup setup,
            SeriesCatalog catalog,
            Observations observations,
            Pools pools,
            HubReplay replay,
            AuditTrail trail,
            ProductClock clock,
            Agenda agenda) {
        this.sql = sql;
        this.setup = setup;
        this.catalog = catalog;
        this.observations = observations;
        this.pools = pools;
        this.replay = replay;
        this.trail = trail;
        this.clock = clock;
        this.agenda = agenda;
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
            replay.begin(survey.id(), new HubStages(hub, seriesIds).from(Long.MIN_VALUE, Long.MIN_VALUE, notes), true);
            return new Imported(survey, notes);
        });
    }

    /** Takes the hub's new values, and its files of rounds that are not yet decided, into the survey that was made of it. */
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
            List<String> notes = new ArrayList<>();
            HubStages all = new HubStages(hub, seriesIds);
            long latest = sql.queryLong(
                    "select coalesce(max(period_index), 0) from observation where series_id = any (?)",
                    (Object) seriesIds.values().stream()
                            .mapToLong(Long::longValue)
                            .toArray());
            // A round whose origin the series have passed would be forecast with hindsight.
            long firstOrigin = agenda.lastOrigins(survey.id()).values().stream()
                    .mapToLong(origin -> origin + 1L)
                    .reduce(latest, Math::max);
            List<HubStage> stages = all.from(latest, firstOrigin, notes);
            long rounds =
                    stages.stream().filter(stage -> stage.origin().isPresent()).count();
            int awaited = replay.post(survey.id(), all::said);
            int values = record(known, seriesIds, rounds == 0 ? Long.MAX_VALUE : latest);
            if (rounds > 0) {
                replay.begin(survey.id(), stages, false);
            }
            String taken = Words.counted(values, "new or revised value")
                    + (awaited == 0 ? "" : ", and " + Words.counted(awaited, "awaited forecast"))
                    + (rounds == 0 ? "" : ", and " + Words.counted(rounds, "new round") + " with the values since");
            trail.record(actor, "survey.hub-updated", survey.subject(), taken);
            notes.add(0, "Took " + taken + ".");
            List<String> strangers = hub.teams().stream()
                    .filter(team ->
                            !survey.terms().modelling().outside().machines().contains(team))
                    .toList();
            if (!strangers.isEmpty()) {
                notes.add(
                        "Left out until you add them to the survey's outside machines: " + Text.list(strangers) + ".");
            }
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

    /** Stores the values up to the period with that index, and returns how many were new. */
    private int record(List<HubContents.Item> items, Map<HubPlace, Long> seriesIds, long lastPeriod) {
        Instant now = clock.now();
        return items.stream()
                .mapToInt(item -> observations.record(
                        Objects.requireNonNull(seriesIds.get(item.asked().place())),
                        item.observations().entrySet().stream()
                                .filter(value -> value.getKey().index() <= lastPeriod)
                                .map(value -> new Observation(value.getKey(), value.getValue(), now, Basis.FETCH))
                                .toList()))
                .sum();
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
                .map(horizon -> HubStages.ownHorizon(hub, horizon))
                .toList();
        return new Settings(
                false,
                terms,
                new SurveyScope(Target.LEVEL, horizons, Target.YEAR_MEAN, 0),
                new Budget(Money.zero(Money.ANSWERS), Frequency.MONTHLY, false));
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
