package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.nstar.engine.series.Panel;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.trail.Actor;

/** Uploaded panels that wait, for up to a day, to be imported. One that cannot be read is refused and never kept. */
@ApplicationScoped
public class PanelDrafts {
    private final Sql sql;
    private final SeriesCatalog catalog;
    private final Panels panels;
    private final RequestFiles files;

    PanelDrafts(Sql sql, SeriesCatalog catalog, Panels panels, RequestFiles files) {
        this.sql = sql;
        this.catalog = catalog;
        this.panels = panels;
        this.files = files;
    }

    public record Draft(UUID id, Question question, long poolId, Source file) {}

    public UUID keep(Question question, long poolId, Source file) {
        Panels.requireOwnPool(question, poolId);
        try {
            read(question, file, Choices.NONE);
        } catch (AmbiguousInputException askedInThePreview) {
            // The draft is kept so that the operator can answer.
        }
        sql.update("delete from panel_draft where expires_at <= now()");
        return sql.one(
                "insert into panel_draft (question_id, pool_id, file_name, file) values (:questionId, :poolId, :fileName, :content) returning id",
                row -> UUID.fromString(row.getString("id")),
                Params.of("questionId", question.id())
                        .and("poolId", poolId)
                        .and("fileName", file.name())
                        .and("content", file.content()));
    }

    /** Refuses one that has been imported or has expired. */
    public Draft get(Question question, String id) {
        return sql.first(
                        "select id, pool_id, file_name, octet_length(file) as size from panel_draft where question_id = ? and id::text = ? and expires_at > now()",
                        row -> new Draft(
                                UUID.fromString(row.getString("id")),
                                question,
                                row.getLong("pool_id"),
                                Source.kept(row.getString("file_name"), row.getLong("size"), () -> content(id))),
                        question.id(),
                        id.replace('\0', ' '))
                .orElseThrow(() -> Refusal.notFound("upload"));
    }

    /**
     * Reads the file in the question's unit.
     *
     * @throws AmbiguousInputException for the next thing that the choices leave open
     */
    public Panel read(Draft draft, Choices choices) {
        return read(draft.question(), draft.file(), choices);
    }

    @Transactional
    public void confirm(Actor actor, Draft draft, Panel panel) {
        if (sql.update("delete from panel_draft where id = ?", draft.id()) == 0) {
            throw Refusal.conflict("This panel has already been imported.");
        }
        panels.replace(
                actor, draft.question(), draft.poolId(), panel, draft.file().name());
    }

    private Panel read(Question question, Source file, Choices choices) {
        files.admit(file);
        Question.Subject subject = question.subject();
        return Panels.keepable(PanelFiles.read(
                file, catalog.get(subject.seriesId()).frequency(), subject.target(), subject.horizon(), choices));
    }

    private byte[] content(String id) {
        return sql.first("select file from panel_draft where id = ?::uuid", row -> row.getBytes("file"), id)
                .orElseThrow(() -> Refusal.notFound("upload"));
    }
}
