package org.nstar.platform.forecasting.series;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.trail.Actor;

/**
 * Files and feeds that wait, for up to a day, while an operator answers what they leave open and looks at the preview.
 * One that cannot be read at all is refused and never kept.
 */
@ApplicationScoped
public class ImportDrafts {
    private final Sql sql;
    private final FeedSources sources;
    private final Feeds feeds;
    private final Imports imports;
    private final Observations observations;
    private final RequestFiles files;

    ImportDrafts(
            Sql sql, FeedSources sources, Feeds feeds, Imports imports, Observations observations, RequestFiles files) {
        this.sql = sql;
        this.sources = sources;
        this.feeds = feeds;
        this.imports = imports;
        this.observations = observations;
        this.files = files;
    }

    /**
     * A file or a feed that is yet to be imported.
     *
     * @param seriesId empty if it is to become a new series
     * @param origin the file's name or the feed's description
     * @param feed empty for a file
     */
    public record Draft(UUID id, Optional<Long> seriesId, String origin, Optional<FeedSettings> feed) {}

    public UUID ofFile(Optional<Long> seriesId, Source file) {
        check(seriesId, () -> read(seriesId, file, Choices.NONE));
        return insert(seriesId, file.name(), Optional.of(file.content()), Optional.empty());
    }

    public UUID ofFeed(Optional<Long> seriesId, FeedSettings feed) {
        String origin = sources.describe(feed);
        check(seriesId, () -> sources.fetch(feed));
        return insert(seriesId, origin, Optional.empty(), Optional.of(sources.seal(feed)));
    }

    /** Empty once it has been imported or has expired. */
    public Optional<Draft> find(UUID id) {
        record Stored(Optional<Long> seriesId, String origin, Optional<String> feed) {}
        return sql.first(
                        "select series_id, origin, feed from import_draft where id = ? and expires_at > now()",
                        row -> new Stored(row.findLong("series_id"), row.getString("origin"), row.findString("feed")),
                        id)
                .map(stored -> new Draft(
                        id, stored.seriesId(), stored.origin(), stored.feed().map(sources::unseal)));
    }

    /**
     * Reads the file, or fetches the feed afresh.
     *
     * @throws AmbiguousInputException for the next thing that the choices leave open
     */
    public Delivery read(Draft draft, Choices choices) {
        if (draft.feed().isPresent()) {
            return sources.fetch(draft.feed().get().with(choices));
        }
        long size = sql.ids("select octet_length(file) from import_draft where id = ?", draft.id()).stream()
                .findFirst()
                .orElseThrow(ImportDrafts::gone);
        Source file = Source.kept(
                draft.origin(),
                size,
                () -> sql.first("select file from import_draft where id = ?", row -> row.getBytes("file"), draft.id())
                        .orElseThrow(ImportDrafts::gone));
        return read(draft.seriesId(), file, choices);
    }

    public SeriesInfo confirmNew(Actor actor, Draft draft, Choices choices, NewSeries wanted) {
        Delivery delivery = read(draft, choices);
        return QuarkusTransaction.requiringNew().call(() -> {
            consume(draft);
            SeriesInfo series = imports.create(actor, wanted, delivery, draft.origin());
            draft.feed().ifPresent(feed -> feeds.connect(actor, series.id(), feed.with(choices), delivery));
            return series;
        });
    }

    /** Refuses if the series is no longer at the revision that was previewed. */
    public ImportPreview confirm(Actor actor, Draft draft, Choices choices, BaseChoice base, long previewedRevision) {
        long seriesId = draft.seriesId().orElseThrow();
        Delivery delivery = read(draft, choices);
        return QuarkusTransaction.requiringNew().call(() -> {
            consume(draft);
            observations.lock(seriesId);
            if (observations.revision(seriesId) != previewedRevision) {
                throw Refusal.conflict("The series has changed since the preview. Check this one, and import again.");
            }
            ImportPreview done = imports.store(actor, seriesId, delivery, base, draft.origin());
            draft.feed().ifPresent(feed -> feeds.connect(actor, seriesId, feed.with(choices), delivery));
            return done;
        });
    }

    public void discard(UUID id) {
        sql.update("delete from import_draft where id = ?", id);
    }

    private Delivery read(Optional<Long> seriesId, Source file, Choices choices) {
        files.admit(file);
        return seriesId.map(id -> imports.read(id, file, choices)).orElseGet(() -> Delivery.read(file, choices));
    }

    private void check(Optional<Long> seriesId, Supplier<Delivery> reading) {
        try {
            Delivery delivery = reading.get();
            seriesId.ifPresentOrElse(
                    id -> imports.preview(id, delivery, BaseChoice.DETECT), () -> imports.previewNew(delivery));
        } catch (AmbiguousInputException expected) {
            // The operator is asked before the preview.
        }
    }

    private UUID insert(Optional<Long> seriesId, String origin, Optional<byte[]> file, Optional<String> feed) {
        sql.update("delete from import_draft where expires_at <= now()");
        return sql.one(
                "insert into import_draft (series_id, origin, file, feed) values (:seriesId, :origin, :file, :feed) returning id",
                row -> UUID.fromString(row.getString("id")),
                Params.of("seriesId", seriesId)
                        .and("origin", origin)
                        .and("file", file)
                        .and("feed", feed));
    }

    private void consume(Draft draft) {
        if (sql.update("delete from import_draft where id = ?", draft.id()) == 0) {
            throw gone();
        }
    }

    private static Refusal gone() {
        return Refusal.conflict("This import has already been finished or cancelled.");
    }
}
