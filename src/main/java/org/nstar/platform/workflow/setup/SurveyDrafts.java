package org.nstar.platform.workflow.setup;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.nstar.format.table.Source;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** Files for a survey that wait, for up to a day, while an operator answers what they leave open and checks them. */
@ApplicationScoped
public class SurveyDrafts {
    private final Sql sql;

    SurveyDrafts(Sql sql) {
        this.sql = sql;
    }

    /** {@code surveyId} is empty if they are for a new survey. */
    public record Draft(UUID id, Optional<Long> surveyId, Optional<Source> values, Optional<Source> items) {}

    public UUID keep(Optional<Long> surveyId, Optional<Source> values, Optional<Source> items) {
        sql.update("delete from survey_draft where expires_at <= now()");
        return sql.one(
                """
                insert into survey_draft (survey_id, series_name, series_file, items_name, items_file)
                values (:surveyId, :seriesName, :seriesFile, :itemsName, :itemsFile) returning id""",
                row -> UUID.fromString(row.getString("id")),
                Params.of("surveyId", surveyId)
                        .and("seriesName", values.map(Source::name))
                        .and("seriesFile", values.map(Source::content))
                        .and("itemsName", items.map(Source::name))
                        .and("itemsFile", items.map(Source::content)));
    }

    public Draft get(UUID id) {
        return sql.first(
                        """
                        select survey_id, series_name, octet_length(series_file) as series_size, items_name, octet_length(items_file) as items_size
                        from survey_draft where id = ? and expires_at > now()""",
                        row -> new Draft(
                                id, row.findLong("survey_id"), file(id, row, "series"), file(id, row, "items")),
                        id)
                .orElseThrow(SurveyDrafts::gone);
    }

    /** Refuses the second of two confirmations. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void consume(UUID id) {
        if (sql.update("delete from survey_draft where id = ?", id) == 0) {
            throw gone();
        }
    }

    /** It stays in the database until there is memory to read it. */
    private Optional<Source> file(UUID id, Row row, String which) {
        return row.findString(which + "_name")
                .map(name -> Source.kept(
                        name,
                        row.getLong(which + "_size"),
                        () -> sql.first(
                                        "select " + which + "_file as file from survey_draft where id = ?",
                                        found -> found.getBytes("file"),
                                        id)
                                .orElseThrow(SurveyDrafts::gone)));
    }

    private static Refusal gone() {
        return Refusal.conflict("This upload has already been finished, or has expired.")
                .thenGoTo("Go to Surveys", "/operator/surveys");
    }
}
