package org.nstar.platform.forecasting.series;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Backoff;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.memory.NoRoomException;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Keeps series up to date from their publishers. A series has at most one feed. */
@ApplicationScoped
public class Feeds {
    private static final Logger LOG = Logger.getLogger(Feeds.class);
    /** Two replies stored out of order would look like a revision, so the lease outlasts any poll. */
    private static final JobKind POLL = new JobKind("feed", Duration.ofMinutes(15));

    private static final Duration GRACE = Duration.ofDays(14);
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    private final Sql sql;
    private final FeedSources sources;
    private final Imports imports;
    private final Observations observations;
    private final SeriesCatalog catalog;
    private final Installation installation;
    private final ProductClock clock;
    private final AuditTrail trail;
    private final Jobs jobs;
    private final FeedRepository repository;

    Feeds(
            Sql sql,
            FeedSources sources,
            Imports imports,
            Observations observations,
            SeriesCatalog catalog,
            Installation installation,
            ProductClock clock,
            AuditTrail trail,
            Jobs jobs,
            FeedRepository repository) {
        this.sql = sql;
        this.sources = sources;
        this.imports = imports;
        this.observations = observations;
        this.catalog = catalog;
        this.installation = installation;
        this.clock = clock;
        this.trail = trail;
        this.jobs = jobs;
        this.repository = repository;
    }

    private record Feed(String settings, String origin, Duration interval) {}

    @Produces
    Worker worker() {
        return new Worker("feeds", Duration.ofSeconds(20), this::pollDue);
    }

    /** Polls each feed that is due. Safe on several nodes at a time; a feed that fails holds up no other. */
    @Transactional(Transactional.TxType.NEVER)
    public void pollDue() {
        if (!installation.isDemo()) {
            jobs.due(POLL).forEach(id -> jobs.take(POLL, id).ifPresent(this::poll));
        }
    }

    /** Polls a feed whether or not it is due. A failure shows in its {@link #status}. */
    @Transactional(Transactional.TxType.NEVER)
    public FeedStatus pollNow(long seriesId) {
        if (status(seriesId).isEmpty()) {
            throw Refusal.notFound("feed");
        }
        jobs.hurry(POLL, seriesId);
        poll(jobs.take(POLL, seriesId)
                .orElseThrow(() -> Refusal.conflict("This feed is being polled already. Look again in a minute.")));
        return status(seriesId).orElseThrow(() -> Refusal.notFound("feed"));
    }

    public Optional<FeedStatus> status(long seriesId) {
        SeriesInfo series = catalog.get(seriesId);
        return sql.first(
                """
                select *, (select max(period_index) from observation where series_id = feed.series_id) as latest
                from feed join job on kind = 'feed' and subject = series_id where series_id = ?""",
                row -> new FeedStatus(
                        series,
                        row.getString("origin"),
                        row.getInt("every_minutes"),
                        row.getInstant("last_success_at"),
                        row.getInstant("due_at"),
                        row.findString("problem"),
                        overdue(series, new Period(series.frequency(), row.getInt("latest") + 1)),
                        row.findString("fallback")),
                seriesId);
    }

    /** The feeds that are failing or stale; each has a {@link FeedStatus#problem()}. */
    public List<FeedStatus> needingAttention() {
        return sql.ids("select series_id from feed order by series_id").stream()
                .flatMap(id -> status(id).stream())
                .filter(feed -> feed.problem().isPresent())
                .toList();
    }

    /** The values stay. */
    @Transactional
    public void disconnect(Actor actor, long seriesId) {
        if (repository.deleteById(seriesId)) {
            jobs.cancel(POLL, seriesId);
            trail.record(actor, "feed.disconnected", subject(seriesId), "");
        }
    }

    /** Fetches the values of a feed that need not be connected, and stores nothing. */
    @Transactional(Transactional.TxType.NEVER)
    public Delivery sample(FeedSettings feed) {
        // Refuses a malformed source by its field, before anything is sent.
        sources.describe(feed);
        return sources.fetch(feed);
    }

    /** Stores what {@link #sample} gave, and sets or replaces the series' feed. */
    @Transactional
    public ImportPreview importAndConnect(
            Actor actor, long seriesId, FeedSettings feed, Delivery first, BaseChoice base) {
        ImportPreview done = imports.store(actor, seriesId, first, base, sources.describe(feed));
        connect(actor, seriesId, feed, first);
        return done;
    }

    /** Sets or replaces the feed, in the transaction that stores its first delivery. */
    @Transactional(Transactional.TxType.MANDATORY)
    void connect(Actor actor, long seriesId, FeedSettings feed, Delivery first) {
        String origin = sources.describe(feed);
        FeedEntity entity = repository.findByIdOptional(seriesId).orElseGet(FeedEntity::new);
        entity.seriesId = seriesId;
        entity.settings = sources.seal(feed);
        entity.origin = origin;
        entity.everyMinutes = feed.everyMinutes();
        entity.lastSuccessAt = Instant.now();
        entity.fallback = first.fallback().orElse(null);
        repository.persist(entity);
        jobs.schedule(POLL, seriesId, sources.interval(feed));
        trail.record(actor, "feed.connected", subject(seriesId), origin);
    }

    private void poll(Lease lease) {
        sql.first(
                        "select * from feed where series_id = ?",
                        row -> new Feed(
                                row.getString("settings"),
                                row.getString("origin"),
                                Duration.ofMinutes(row.getInt("every_minutes"))),
                        lease.subject())
                .ifPresentOrElse(feed -> poll(lease, feed), () -> jobs.finish(lease));
    }

    private void poll(Lease lease, Feed feed) {
        try {
            Delivery delivery = sources.fetchRecent(sources.unseal(feed.settings()));
            QuarkusTransaction.requiringNew().run(() -> store(lease, feed, delivery));
        } catch (FeedException e) {
            fail(lease, feed, String.valueOf(e.getMessage()), e.retryAfter());
        } catch (InvalidInputException | Refusal | NoRoomException e) {
            fail(lease, feed, String.valueOf(e.getMessage()), Duration.ZERO);
        } catch (RuntimeException e) {
            LOG.errorf(e, "Polling %s failed", feed.origin());
            fail(lease, feed, "The poll failed inside nstar. The server's log has the cause.", Duration.ZERO);
        }
    }

    private void store(Lease lease, Feed feed, Delivery delivery) {
        // The series is locked before the feed, as it is when a feed is connected.
        observations.lock(lease.subject());
        sql.exists("select from feed where series_id = ? for no key update", lease.subject());
        if (jobs.repeat(lease, sources.interval(sources.unseal(feed.settings())))) {
            sql.update(
                    "update feed set last_success_at = now(), fallback = ? where series_id = ?",
                    delivery.fallback(),
                    lease.subject());
            imports.store(Actor.SYSTEM, lease.subject(), delivery, BaseChoice.DETECT, feed.origin());
        }
    }

    /** The wait doubles from five minutes up to the usual interval, and is never shorter than the service asked. */
    private void fail(Lease lease, Feed feed, String error, Duration asked) {
        LOG.warnf("The feed %s failed: %s", feed.origin(), error);
        Duration usual = new Backoff(Duration.ofMinutes(5), feed.interval()).after(lease);
        Duration least = Collections.min(List.of(asked, LONGEST_PAUSE));
        jobs.retry(lease, Optional.of(Collections.max(List.of(usual, least))), error);
    }

    private Optional<Period> overdue(SeriesInfo series, Period next) {
        return Optional.of(next)
                .filter(period -> series.expectedRelease(period).plus(GRACE).isBefore(clock.now()));
    }

    private String subject(long seriesId) {
        return "series:" + catalog.get(seriesId).key();
    }
}
