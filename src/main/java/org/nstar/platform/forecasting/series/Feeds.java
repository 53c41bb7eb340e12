package org.nstar.platform.forecasting.series;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Keeps series up to date from their publishers. A series has at most one feed. */
@ApplicationScoped
public class Feeds {
    private static final Logger LOG = Logger.getLogger(Feeds.class);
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

    Feeds(
            Sql sql,
            FeedSources sources,
            Imports imports,
            Observations observations,
            SeriesCatalog catalog,
            Installation installation,
            ProductClock clock,
            AuditTrail trail) {
        this.sql = sql;
        this.sources = sources;
        this.imports = imports;
        this.observations = observations;
        this.catalog = catalog;
        this.installation = installation;
        this.clock = clock;
        this.trail = trail;
    }

    /** One node's turn at a feed. Two replies stored out of order would look like a revision, so polls never overlap. */
    private record Lease(long seriesId, String settings, String origin, String until) {}

    @Scheduled(identity = "feeds", every = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tick() {
        pollDue();
    }

    /** Polls each feed that is due. Safe on several nodes at a time; a feed that fails holds up no other. */
    @Transactional(Transactional.TxType.NEVER)
    public void pollDue() {
        if (!installation.isDemo()) {
            for (long id : sql.ids("select series_id from feed where due_at <= now() order by due_at")) {
                lease(id, false).ifPresent(this::poll);
            }
        }
    }

    /** Polls a feed whether or not it is due. A failure shows in its {@link #status}. */
    @Transactional(Transactional.TxType.NEVER)
    public FeedStatus pollNow(long seriesId) {
        lease(seriesId, true).ifPresentOrElse(this::poll, () -> {
            if (status(seriesId).isPresent()) {
                throw Refusal.conflict("This feed is being polled already. Look again in a minute.");
            }
        });
        return status(seriesId).orElseThrow(() -> Refusal.notFound("feed"));
    }

    public Optional<FeedStatus> status(long seriesId) {
        SeriesInfo series = catalog.get(seriesId);
        return sql.first(
                """
                select *, (select max(period_index) from observation where series_id = feed.series_id) as latest
                from feed where series_id = ?""",
                row -> new FeedStatus(
                        series,
                        row.getString("origin"),
                        row.getInt("every_minutes"),
                        row.getInstant("last_success_at"),
                        row.getInstant("due_at"),
                        row.findString("last_error"),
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
        if (sql.update("delete from feed where series_id = ?", seriesId) > 0) {
            trail.record(actor, "feed.disconnected", subject(seriesId), "");
        }
    }

    /** Fetches the values of a feed that need not be connected, and stores nothing. */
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
        sql.update("delete from feed where series_id = ?", seriesId);
        sql.update(
                """
                insert into feed (series_id, settings, origin, every_minutes, due_at, last_success_at, fallback)
                values (:seriesId, :feed, :origin, :everyMinutes, now() + make_interval(mins => :everyMinutes), now(), :fallback)""",
                Params.of("seriesId", seriesId)
                        .and("feed", sources.seal(feed))
                        .and("origin", origin)
                        .and("everyMinutes", feed.everyMinutes())
                        .and("fallback", first.fallback()));
        trail.record(actor, "feed.connected", subject(seriesId), origin);
    }

    private Optional<Lease> lease(long seriesId, boolean evenIfNotDue) {
        return sql.first(
                """
                update feed set leased_until = now() + interval '15 minutes'
                where series_id = ? and leased_until <= now() and (? or due_at <= now())
                returning settings, origin, leased_until::text as until""",
                row -> new Lease(seriesId, row.getString("settings"), row.getString("origin"), row.getString("until")),
                seriesId,
                evenIfNotDue);
    }

    private void poll(Lease lease) {
        try {
            Delivery delivery = sources.fetch(sources.unseal(lease.settings()));
            QuarkusTransaction.requiringNew().run(() -> store(lease, delivery));
        } catch (FeedException e) {
            fail(lease, String.valueOf(e.getMessage()), e.retryAfter());
        } catch (InvalidInputException | Refusal e) {
            fail(lease, String.valueOf(e.getMessage()), Duration.ZERO);
        } catch (RuntimeException e) {
            LOG.errorf(e, "Polling %s failed", lease.origin());
            fail(lease, "The poll failed inside nstar. The server's log has the cause.", Duration.ZERO);
        }
    }

    private void store(Lease lease, Delivery delivery) {
        // The series is locked before the feed, as it is when a feed is connected.
        observations.lock(lease.seriesId());
        int stillHeld = sql.update("""
                update feed set leased_until = '-infinity', due_at = now() + make_interval(mins => every_minutes),
                    last_success_at = now(), failures = 0, last_error = null, fallback = ?
                where series_id = ? and leased_until = ?::timestamptz""", delivery.fallback(), lease.seriesId(), lease.until());
        if (stillHeld > 0) {
            imports.store(Actor.SYSTEM, lease.seriesId(), delivery, BaseChoice.DETECT, lease.origin());
        }
    }

    /** The wait doubles from five minutes up to the usual interval, and is never shorter than the service asked. */
    private void fail(Lease lease, String error, Duration asked) {
        LOG.warnf("The feed %s failed: %s", lease.origin(), error);
        sql.update(
                """
                update feed set leased_until = '-infinity', failures = failures + 1, last_error = :error,
                    due_at = now() + interval '1 second' * greatest(:pause, 60 * least(every_minutes, 5 << least(failures, 12)))
                where series_id = :seriesId and leased_until = :until::timestamptz""",
                Params.of("error", error)
                        .and("pause", Math.min(asked.toSeconds(), LONGEST_PAUSE.toSeconds()))
                        .and("seriesId", lease.seriesId())
                        .and("until", lease.until()));
    }

    private Optional<Period> overdue(SeriesInfo series, Period next) {
        return Optional.of(next)
                .filter(period -> series.expectedRelease(period).plus(GRACE).isBefore(clock.now()));
    }

    private String subject(long seriesId) {
        return "series:" + catalog.get(seriesId).key();
    }
}
