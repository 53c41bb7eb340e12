package org.nstar.platform.fieldwork.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nstar.engine.series.Target;
import org.nstar.format.hub.HubCalendar;
import org.nstar.format.hub.HubPlace;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/**
 * What a survey's numbers are called in a hub's files: as in the hub that it came from, or else with each series' key
 * as the location. A question on its own is a target without a location.
 *
 * @param places by the series' id
 */
public record HubNames(Optional<HubDates> dates, Map<Long, HubPlace> places, Optional<String> onlyTarget) {
    public static HubNames of(Sql sql, long surveyId) {
        Map<Long, HubPlace> places = new HashMap<>();
        sql.list(
                        """
                select distinct s.id, h.target, coalesce(h.location, s.key) as location
                from question q join series s on s.id = q.series_id left join hub_series h using (survey_id, series_id)
                where q.survey_id = ?""",
                        row -> Map.entry(
                                row.getLong("id"),
                                new HubPlace(row.findString("target").orElse(""), row.getString("location"))),
                        surveyId)
                .forEach(place -> places.put(place.getKey(), place.getValue()));
        return new HubNames(
                datesOf(sql, surveyId),
                places,
                sql.first("select key from survey where id = ? and is_single", row -> row.getString("key"), surveyId));
    }

    static Optional<HubDates> datesOf(Sql sql, long surveyId) {
        return sql.first(
                "select dates from hub where survey_id = ?",
                row -> HubDates.FORMAT.read(row.getString("dates")),
                surveyId);
    }

    /** Marks a new survey as one that came from a hub. */
    public static void store(Sql sql, long surveyId, HubDates dates, Map<Long, HubPlace> places) {
        sql.update("insert into hub values (?, ?::jsonb)", surveyId, HubDates.FORMAT.write(dates));
        sql.batch(
                "insert into hub_series values (:surveyId, :seriesId, :target, :location)",
                List.copyOf(places.entrySet()),
                place -> Params.of("surveyId", surveyId)
                        .and("seriesId", place.getKey())
                        .and("target", place.getValue().target())
                        .and("location", place.getValue().location()));
    }

    public HubCalendar calendar() {
        return dates.map(HubDates::calendar).orElse(HubCalendar.USUAL);
    }

    /** A change names its horizon in the target, since its value for a period depends on it. */
    public HubPlace place(long seriesId, Target target, int horizon) {
        if (onlyTarget.isPresent()) {
            return new HubPlace(onlyTarget.get(), "");
        }
        HubPlace own = Objects.requireNonNull(places.get(seriesId));
        if (target == Target.LEVEL && !own.target().isEmpty()) {
            return own;
        }
        return new HubPlace(
                (own.target().isEmpty() ? "" : own.target() + " ")
                        + target.label()
                        + (target.isFromOrigin() && !target.isLevel() ? "-" + horizon : ""),
                own.location());
    }
}
