package org.nstar.platform.forecasting.series;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** The installation's series. Their values are in {@link Observations}. */
@ApplicationScoped
@Transactional
public class SeriesCatalog {
    private final SeriesRepository repository;
    private final Sql sql;
    private final ProductClock clock;
    private final AuditTrail trail;

    SeriesCatalog(SeriesRepository repository, Sql sql, ProductClock clock, AuditTrail trail) {
        this.repository = repository;
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
    }

    public SeriesInfo create(Actor actor, String name, String unit, Frequency frequency, int releaseLagDays) {
        SeriesEntity series = new SeriesEntity();
        describe(series, name, unit, releaseLagDays);
        lockKeys();
        series.key = Texts.freeKey(series.name, "series", key -> repository.count("key", key) > 0);
        series.frequency = frequency;
        series.createdAt = clock.now();
        repository.persist(series);
        trail.record(actor, "series.created", "series:" + series.key, series.name);
        return series.info();
    }

    /** A new lag dates only history that is imported afterwards. */
    public SeriesInfo edit(Actor actor, long id, String name, String unit, int releaseLagDays) {
        SeriesEntity series = entity(id);
        lockKeys();
        if (!series.name.equalsIgnoreCase(Texts.oneLine(name)) && hasName(name)) {
            throw Refusal.invalid(
                    "name", "There is already a series named " + Texts.oneLine(name) + ". Choose another name.");
        }
        if (series.releaseLagDays != releaseLagDays) {
            // Its questions look again at whether a round can open.
            sql.update("update series set revision = revision + 1 where id = ?", id);
        }
        describe(series, name, unit, releaseLagDays);
        trail.record(
                actor,
                "series.edited",
                "series:" + series.key,
                series.name + ", in " + series.unit + ", released after " + releaseLagDays + " days");
        return series.info();
    }

    /** Whom public pages name as the source of the values. Empty leaves that to {@link #publicSources}. */
    public void setCredit(Actor actor, long id, String credit) {
        SeriesEntity series = entity(id);
        String checked = Texts.optional("credit", "The source", Texts.oneLine(credit), 200);
        if (!checked.equals(series.credit)) {
            series.credit = checked;
            trail.record(actor, "series.credited", "series:" + series.key, checked);
        }
    }

    /** A round that is decided already keeps its machine's distribution, with the bounds that it had. */
    public void setBounds(Actor actor, long id, StatedBounds bounds) {
        if (!bounds.equals(bounds(id))) {
            sql.update(
                    "update series set least_value = :least, greatest_value = :greatest, is_count = :count where id = :id",
                    Params.of("least", bounds.min().stream().boxed().findAny())
                            .and("greatest", bounds.max().stream().boxed().findAny())
                            .and("count", bounds.count())
                            .and("id", id));
            Bounds stated = bounds.stated();
            trail.record(
                    actor,
                    "series.bounded",
                    "series:" + entity(id).key,
                    stated.min() + " to " + stated.max() + (stated.whole() ? ", a count" : ""));
        }
    }

    @Transactional(Transactional.TxType.SUPPORTS)
    public StatedBounds bounds(long id) {
        return sql.one(
                "select least_value, greatest_value, is_count::text from series where id = ?",
                row -> new StatedBounds(
                        row.findDouble("least_value"),
                        row.findDouble("greatest_value"),
                        row.findString("is_count").map(Boolean::valueOf)),
                id);
    }

    public String credit(long id) {
        return entity(id).credit;
    }

    /** The credit of each, or else the agency that its feed reads. The address of any other feed may be private. */
    public List<String> publicSources(List<Long> ids) {
        return sql.list(
                """
                select coalesce(nullif(credit, ''), origin) as source
                from series left join feed on series_id = id and origin ~ '^(BLS|ECB|FRED) [^ ]+$'
                where id = any (:ids) and (credit <> '' or origin is not null) group by 1 order by min(id)""",
                row -> row.getString("source"),
                Params.of("ids", ids.stream().mapToLong(Long::longValue).toArray()));
    }

    public SeriesInfo get(long id) {
        return entity(id).info();
    }

    /** By their ids, in one query. */
    public Map<Long, SeriesInfo> among(Collection<Long> ids) {
        return sql
                .list("select * from series where id = any (?)", SeriesInfo::read, (Object)
                        ids.stream().mapToLong(Long::longValue).toArray())
                .stream()
                .collect(Collectors.toMap(SeriesInfo::id, series -> series));
    }

    /** Those that are not just items of a survey, by name. */
    public List<SeriesInfo> outsideSurveys() {
        return sql.list("""
                select * from series s
                where not exists (select from survey_item where series_id = s.id) or exists (select from feed where series_id = s.id)
                order by lower(name), id""", SeriesInfo::read);
    }

    public SeriesInfo byKey(String key) {
        return repository
                .find("key", key.replace("\0", ""))
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("series"))
                .info();
    }

    /** By name. */
    public List<SeriesInfo> all() {
        return repository.list("order by lower(name), id").stream()
                .map(SeriesEntity::info)
                .toList();
    }

    /** Newest first; an empty search finds all. */
    public Page<SeriesInfo> search(String text, Page.Request page) {
        List<SeriesEntity> found = repository
                .find("id < ?1 and name ilike ?2 escape '\\' order by id desc", page.below(), Sql.containing(text))
                .range(0, page.fetch() - 1)
                .list();
        return Page.of(found.stream().map(SeriesEntity::info).toList(), page, SeriesInfo::id);
    }

    public boolean hasName(String name) {
        return repository.count("lower(name) = lower(?1)", Texts.oneLine(name).replace("\0", "")) > 0;
    }

    /** Until the transaction ends nobody else can make a series, so two made at once cannot choose one key. */
    void lockKeys() {
        sql.exists("select pg_advisory_xact_lock(hashtext('series.key'))");
    }

    private SeriesEntity entity(long id) {
        return repository.findByIdOptional(id).orElseThrow(() -> Refusal.notFound("series"));
    }

    private static void describe(SeriesEntity series, String name, String unit, int releaseLagDays) {
        series.name = Texts.line("name", "The name", name, 120);
        series.unit = Texts.line("unit", "The unit", unit, 60);
        if (releaseLagDays < 0 || releaseLagDays > SeriesInfo.LONGEST_LAG_DAYS) {
            throw Refusal.invalid("releaseLagDays", "The release lag must be from 0 to 1,000 days.");
        }
        series.releaseLagDays = releaseLagDays;
    }
}
