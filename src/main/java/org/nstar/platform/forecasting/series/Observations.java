package org.nstar.platform.forecasting.series;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.WeekNames;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;

/** The values of every series, each with when it became known. Nothing here is ever changed or removed. */
@ApplicationScoped
public class Observations {
    /** The driver holds all rows of a result, at several times the size of their entries. */
    private static final int ROWS_AT_ONCE = 50_000;

    private final Sql sql;
    private final SeriesCatalog catalog;
    private final ProductClock clock;

    Observations(Sql sql, SeriesCatalog catalog, ProductClock clock) {
        this.sql = sql;
        this.catalog = catalog;
        this.clock = clock;
    }

    /**
     * Stores observations with the times that they carry, passing over any whose value was already known by then. A
     * time in the future is stored as now.
     *
     * @return how many were new
     */
    @Transactional
    public int record(long seriesId, List<Observation> observations) {
        SeriesInfo series = lock(seriesId);
        List<Report> reports = reports(series, observations, clock.now());
        List<Entry> entries = Merge.of(series, history(seriesId), reports, BaseChoice.DETECT);
        append(seriesId, entries);
        return entries.size();
    }

    /** The vintage known at that instant, all on one base; empty if nothing was known yet. */
    public Optional<Series> asOf(long seriesId, Instant instant) {
        return history(seriesId).asOf(instant);
    }

    /** The period's first release and each revision, oldest first. */
    public List<Observation> releases(long seriesId, Period period) {
        return load(seriesId, "period_index = :bound", period.index()).releases(period);
    }

    /** Everything in one read, for several questions about one consistent state. */
    public History history(long seriesId) {
        return history(seriesId, Long.MAX_VALUE);
    }

    /** As it stood at that revision of the series, without the backfills and late vintages that came afterwards. */
    public History history(long seriesId, long revision) {
        return load(seriesId, "o.revision <= :bound", revision);
    }

    /** What the series calls its weeks, which its first value has settled. */
    WeekNames weekNames(long seriesId) {
        return sql.first(
                        "select period from observation where series_id = ? order by period_index limit 1",
                        row -> row.getPeriod("period").weeks(),
                        seriesId)
                .orElse(WeekNames.ISO);
    }

    /** Rises whenever an observation is recorded, or the usual release changes. */
    public long revision(long seriesId) {
        return sql.queryLong("select revision from series where id = ?", seriesId);
    }

    /** Makes writers take turns until the transaction ends, so that two imports of one file cannot both find it new. */
    SeriesInfo lock(long seriesId) {
        sql.exists("select from series where id = ? for no key update", seriesId);
        return catalog.get(seriesId);
    }

    /** The caller holds the series' {@link #lock}. */
    void append(long seriesId, List<Entry> entries) {
        if (entries.isEmpty()) {
            return;
        }
        long revision =
                sql.queryLong("update series set revision = revision + 1 where id = ? returning revision", seriesId);
        Instant now = clock.now();
        sql.batch(
                """
                insert into observation
                    (series_id, period_index, period, value, known_at, basis, reported_at, recorded_at, base, revision)
                values (:seriesId, :periodIndex, :period, :value, :knownAt, :basis, :reportedAt, :now, :base, :revision)""",
                entries,
                entry -> Params.of("seriesId", seriesId)
                        .and("periodIndex", entry.period().index())
                        .and("period", entry.period())
                        .and("value", entry.value())
                        .and("knownAt", entry.knownAt())
                        .and("basis", entry.basis())
                        .and("reportedAt", entry.reportedAt())
                        .and("now", now)
                        .and("base", entry.base())
                        .and("revision", revision));
    }

    /** Writers take turns, so the pages of a long history add up to the state at the last of them. */
    private History load(long seriesId, String condition, long bound) {
        List<Entry> entries = new ArrayList<>();
        Map<Period, Period> periods = new HashMap<>();
        Map<Instant, Instant> instants = new HashMap<>();
        List<Long> ids = List.of(0L);
        do {
            ids = sql.list(
                    """
                    select o.id, frequency, period_index, period, value, known_at, basis, reported_at, base
                    from observation o join series s on s.id = o.series_id
                    where series_id = :seriesId and o.id > :after and\s""" + condition + " order by o.id limit " + ROWS_AT_ONCE,
                    row -> {
                        entries.add(new Entry(
                                periods.computeIfAbsent(period(row), Function.identity()),
                                row.getDouble("value"),
                                instants.computeIfAbsent(row.getInstant("known_at"), Function.identity()),
                                row.getEnum("basis", Basis.class),
                                instants.computeIfAbsent(row.getInstant("reported_at"), Function.identity()),
                                row.getInt("base")));
                        return row.getLong("id");
                    },
                    Params.of("seriesId", seriesId)
                            .and("after", ids.get(ids.size() - 1))
                            .and("bound", bound));
        } while (ids.size() == ROWS_AT_ONCE);
        return new History(entries);
    }

    /** Only a week's name needs its text to be parsed. */
    private static Period period(Row row) {
        Frequency frequency = row.getEnum("frequency", Frequency.class);
        return frequency == Frequency.WEEKLY
                ? row.getPeriod("period")
                : new Period(frequency, row.getInt("period_index"));
    }

    private static List<Report> reports(SeriesInfo series, List<Observation> observations, Instant now) {
        record Occasion(Instant at, Basis basis) {}
        NavigableMap<Occasion, NavigableMap<Period, Double>> occasions =
                new TreeMap<>(Comparator.comparing(Occasion::at).thenComparing(Occasion::basis));
        for (Observation observation : observations) {
            Period period = observation.period();
            if (period.frequency() != series.frequency()) {
                throw new InvalidInputException(
                        series.name() + " is " + series.frequency().label() + ", so it has no period " + period + ".");
            }
            if (!Double.isFinite(observation.value())) {
                throw new InvalidInputException("The value for " + period + " is not a finite number.");
            }
            Instant at = observation.knownAt().isAfter(now) ? now : observation.knownAt();
            Double other = occasions
                    .computeIfAbsent(
                            new Occasion(at.truncatedTo(ChronoUnit.MICROS), observation.basis()), o -> new TreeMap<>())
                    .put(period, observation.value());
            if (other != null && other != observation.value()) {
                throw new InvalidInputException(period + " has two values known at " + at + ". Give one.");
            }
        }
        return occasions.entrySet().stream()
                .map(occasion -> new Report(
                        occasion.getKey().at(), occasion.getKey().basis(), Report.Scope.CHANGES, occasion::getValue))
                .toList();
    }
}
