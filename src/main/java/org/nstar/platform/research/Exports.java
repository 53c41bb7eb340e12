package org.nstar.platform.research;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import javax.sql.DataSource;
import org.nstar.format.export.Folder;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Exports as downloads. A bad request is refused at once, before the first byte of a response. */
@ApplicationScoped
public class Exports {
    /** Each holds a database connection for as long as its reader takes. */
    private static final int MOST_AT_ONCE = 4;

    private final Semaphore turns = new Semaphore(MOST_AT_ONCE, true);
    private final DataSource database;
    private final Sql sql;
    private final AuditTrail trail;

    Exports(DataSource database, Sql sql, AuditTrail trail) {
        this.database = database;
        this.sql = sql;
        this.trail = trail;
    }

    /** The content takes its snapshot when it is written, which must be outside transactions. */
    public record Download(String fileName, String mediaType, Folder.Content content) {}

    /** The whole export as a zip archive. */
    @Transactional
    public Download archive(Actor actor, ExportFormat format, ExportFilter filter) {
        ExportScope scope = ExportScope.of(sql, filter);
        if (format == ExportFormat.HUBVERSE) {
            new HubReader(sql, scope).requireRounds();
        }
        String name = "nstar-" + format.label() + ".zip";
        trail.record(actor, "export.taken", "export:" + name, scope.description());
        return new Download(
                name,
                "application/zip",
                streamed(filter, (snapshot, out) -> Folder.zip(out, folder -> snapshot.write(format, folder))));
    }

    /** The table of responses alone, as CSV. */
    @Transactional
    public Download responses(Actor actor, ExportFilter filter) {
        String name = "responses.csv";
        trail.record(
                actor,
                "export.taken",
                "export:" + name,
                ExportScope.of(sql, filter).description());
        return new Download(
                name,
                "text/csv; charset=utf-8",
                streamed(
                        filter,
                        (snapshot, out) -> snapshot.table(InputTables.RESPONSES).writeCsv(out)));
    }

    private Folder.Content streamed(ExportFilter filter, Writing writing) {
        return out -> {
            turns.acquireUninterruptibly();
            try (Snapshot snapshot = Snapshot.take(database, filter)) {
                writing.write(snapshot, out);
            } finally {
                turns.release();
            }
        };
    }

    private interface Writing {
        void write(Snapshot snapshot, OutputStream out) throws IOException;
    }
}
