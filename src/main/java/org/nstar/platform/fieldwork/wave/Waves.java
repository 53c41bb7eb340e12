package org.nstar.platform.fieldwork.wave;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.input.Refusal;

/** Waves, their items, and the data that they saw. */
@ApplicationScoped
public class Waves {
    private static final String SELECT = "select w.id as wave_id, " + Wave.COLUMNS + " from wave w where id = ?";

    private final Sql sql;

    Waves(Sql sql) {
        this.sql = sql;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public void create(long id, Survey survey, Period slot, Instant opened, Instant closes, long[] seriesIds) {
        sql.update(
                """
                with made as (
                    insert into wave (id, survey_id, version, slot, opened_at, closes_at, title, invitation_hours, claim_minutes)
                    values (:id, :surveyId, :version, :slot, :opened, :closes, :title, :invitationHours, :claimMinutes))
                insert into wave_item (wave_id, series_id) select distinct :id::bigint, unnest(:seriesIds::bigint[])""",
                terms(id, survey)
                        .and("surveyId", survey.id())
                        .and("slot", slot.index())
                        .and("opened", opened)
                        .and("closes", closes)
                        .and("seriesIds", seriesIds));
    }

    public Wave get(long id) {
        return sql.first(SELECT, Wave::read, id).orElseThrow(Waves::absent);
    }

    /** Held by every step that changes one of its rounds. Waits for any other, and reads the wave afresh. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Wave lock(long id) {
        return sql.first(SELECT + " for no key update", Wave::read, id).orElseThrow(Waves::absent);
    }

    public Period slot(long id, Survey survey) {
        return new Period(survey.schedule().frequency(), (int) sql.queryLong("select slot from wave where id = ?", id));
    }

    /** Puts a wave that is not yet decided, with its rounds, under this version of its survey. */
    public void moveTo(long id, Survey survey) {
        sql.update("""
                update wave set version = :version, title = :title, invitation_hours = :invitationHours, claim_minutes = :claimMinutes
                where id = :id""", terms(id, survey));
    }

    /** Sets n* for each item, by its series' id. */
    public void fixPlaces(long id, Map<Long, Integer> places) {
        sql.batch(
                "update wave_item set places = :places where wave_id = :id and series_id = :seriesId",
                List.copyOf(places.entrySet()),
                item -> Params.of("id", id).and("seriesId", item.getKey()).and("places", item.getValue()));
    }

    /** Keeps the revision of each series that its machines read, so that no backfill can change what it shows. */
    public void keepRevisions(long id, Map<Long, Long> revisions) {
        sql.batch(
                "insert into wave_data values (:id, :seriesId, :revision)",
                List.copyOf(revisions.entrySet()),
                read -> Params.of("id", id).and("seriesId", read.getKey()).and("revision", read.getValue()));
    }

    /** Empty until the wave is decided. */
    public Optional<Long> revision(long id, long seriesId) {
        return sql.ids("select revision from wave_data where wave_id = ? and series_id = ?", id, seriesId).stream()
                .findFirst();
    }

    private static Params terms(long id, Survey survey) {
        Hiring.Recruiting recruiting = survey.terms().hiring().recruiting();
        return Params.of("id", id)
                .and("version", survey.version())
                .and("title", survey.title())
                .and("invitationHours", recruiting.invitationHours())
                .and("claimMinutes", recruiting.claimMinutes());
    }

    private static Refusal absent() {
        return Refusal.notFound("wave");
    }
}
