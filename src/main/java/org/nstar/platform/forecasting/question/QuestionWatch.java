package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Remembers how far the workflow has followed each question's series and schedule. */
@ApplicationScoped
public class QuestionWatch {
    private static final String DUE = """
            select q.id, q.last_slot, s.revision from question q join series s on s.id = q.series_id
            where (q.seen_revision <> s.revision or q.due_at <= ?) and (q.retry_at is null or q.retry_at <= now())
            """;

    private final Sql sql;

    QuestionWatch(Sql sql) {
        this.sql = sql;
    }

    /** Questions whose series has changed or whose schedule has come. */
    public List<Long> due(Instant now) {
        return sql.ids(DUE + "order by q.id", now);
    }

    /** Locks the question if it is still due and no other node has it. */
    public Optional<Look> claim(long id, Instant now) {
        return sql.first(
                DUE + "and q.id = ? for no key update of q skip locked",
                row -> new Look(
                        id, row.getLong("revision"), row.findLong("last_slot").map(Math::toIntExact)),
                now,
                id);
    }

    /** A problem stands until the next look. */
    public void finish(Look look, Optional<Instant> dueAgain, Optional<String> problem) {
        sql.update(
                "update question set seen_revision = :revision, last_slot = :lastSlot, due_at = :dueAgain, problem = :problem, retry_at = null where id = :questionId",
                Params.of("revision", look.revision())
                        .and("lastSlot", look.lastSlot())
                        .and("dueAgain", dueAgain)
                        .and("problem", problem)
                        .and("questionId", look.questionId()));
    }

    public void failed(long id, String problem) {
        sql.update("update question set problem = ?, retry_at = now() + interval '1 minute' where id = ?", problem, id);
    }

    public void lookAgain(long id) {
        sql.update("update question set seen_revision = -1, retry_at = null where id = ?", id);
    }

    /** Slots that pass during a pause were not missed, so they are not recorded as skipped. */
    void startAfresh(long id) {
        sql.update("update question set seen_revision = -1, retry_at = null, last_slot = null where id = ?", id);
    }

    /** One look at a question: the series' revision, and the index of the last slot that has a round. */
    public record Look(long questionId, long revision, Optional<Integer> lastSlot) {
        public Look upTo(int slot) {
            return new Look(questionId, revision, Optional.of(slot));
        }
    }

    /** Why the question cannot open rounds at present. */
    public Optional<String> problem(long id) {
        return sql.first(
                "select problem from question where id = ? and problem is not null",
                row -> row.getString("problem"),
                id);
    }
}
