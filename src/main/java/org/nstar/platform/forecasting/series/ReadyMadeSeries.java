package org.nstar.platform.forecasting.series;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;

/** Sets up the {@link ReadyMade} series in one step. */
@ApplicationScoped
public class ReadyMadeSeries {
    private final Sql sql;
    private final SeriesCatalog catalog;
    private final FeedSources sources;
    private final Feeds feeds;
    private final Imports imports;

    ReadyMadeSeries(Sql sql, SeriesCatalog catalog, FeedSources sources, Feeds feeds, Imports imports) {
        this.sql = sql;
        this.catalog = catalog;
        this.sources = sources;
        this.feeds = feeds;
        this.imports = imports;
    }

    public List<ReadyMade> all() {
        return ReadyMade.ALL;
    }

    public ReadyMade get(String key) {
        return all().stream()
                .filter(offer -> offer.key().equals(key))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("ready-made series"));
    }

    /** The series that already has this offer's feed. */
    Optional<SeriesInfo> existing(ReadyMade offer) {
        return sql
                .ids("select series_id from feed where origin = ? order by series_id", sources.describe(offer.feed()))
                .stream()
                .findFirst()
                .map(catalog::get);
    }

    /** The offer whose feed the series has, for suggesting a question. */
    public Optional<ReadyMade> of(long seriesId) {
        return feeds.status(seriesId)
                .flatMap(feed -> all().stream()
                        .filter(offer -> sources.describe(offer.feed()).equals(feed.origin()))
                        .findFirst());
    }

    /**
     * Fetches the values and makes the series with its feed, or returns the one that has that feed already.
     *
     * @throws FeedException if the publisher cannot be reached; nothing is stored then
     */
    @Transactional(Transactional.TxType.NEVER)
    public SeriesInfo create(Actor actor, String key) {
        ReadyMade offer = get(key);
        return existing(offer).orElseGet(() -> store(actor, offer, sources.fetch(offer.feed())));
    }

    private SeriesInfo store(Actor actor, ReadyMade offer, Delivery delivery) {
        return QuarkusTransaction.requiringNew().call(() -> {
            // A second click may have got here first.
            catalog.lockKeys();
            return existing(offer).orElseGet(() -> {
                String origin = sources.describe(offer.feed());
                NewSeries wanted = catalog.hasName(offer.name())
                        ? new NewSeries(
                                offer.name() + " (" + origin + ")",
                                offer.unit(),
                                offer.series().releaseLagDays())
                        : offer.series();
                SeriesInfo series = imports.create(actor, wanted, delivery, origin);
                feeds.connect(actor, series.id(), offer.feed(), delivery);
                return series;
            });
        });
    }
}
