package org.nstar.platform.forecasting.round;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;
import org.nstar.platform.jobs.JobProgress;

/**
 * One asking of a question. Numbers are in the target's unit, and pools are labelled by their ids. Forecasters and
 * visitors may only be given {@link #forPublic()}.
 *
 * @param version of its survey's terms
 * @param targetPeriod the period or calendar year that is forecast
 * @param remark why it was skipped or voided
 * @param withdrawn whether it was voided for good, to make way for another round at its origin
 */
public record Round(
        long id,
        long waveId,
        long questionId,
        int version,
        Period origin,
        Period targetPeriod,
        State state,
        Instant openedAt,
        Instant closesAt,
        Instant publishesAt,
        Optional<Decided> decided,
        Optional<Published> published,
        OptionalDouble outcome,
        int outcomeVersion,
        Optional<String> remark,
        boolean withdrawn,
        Status status) {

    /** What {@link #read} needs, as {@code r}. */
    public static final String SELECT =
            "select r.*, " + JobProgress.COLUMNS + " from round r left join job j on r.state = 'PENDING' and j.kind = '"
                    + Agenda.DECIDING.name() + "' and j.subject = r.wave_id ";

    public static Round read(Row row) {
        return new Round(
                row.getLong("id"),
                row.getLong("wave_id"),
                row.getLong("question_id"),
                row.getInt("version"),
                row.getPeriod("origin"),
                row.getPeriod("target_period"),
                row.getEnum("state", State.class),
                row.getInstant("opened_at"),
                row.getInstant("closes_at"),
                row.getInstant("publishes_at"),
                row.findInstant("decided_at")
                        .map(at -> new Decided(
                                at,
                                StoredPrediction.FORMAT.read(row.getString("prediction")),
                                StoredDecision.FORMAT.read(row.getString("decision")),
                                row.getDouble("origin_value"),
                                row.getDouble("naive_mean"))),
                row.findInstant("published_at")
                        .map(at -> new Published(
                                at, StoredForecast.FORMAT.read(row.getString("forecast")), row.getInt("responses"))),
                row.findDouble("outcome"),
                row.getInt("outcome_version"),
                row.findString("remark"),
                row.getBoolean("withdrawn"),
                new Status(
                        JobProgress.read(row),
                        row.findString("problem"),
                        row.findString("ruling_needed"),
                        row.findDouble("suggested_outcome")));
    }

    /** Without what only operators see and, until it is published, without its machine forecast and decision. */
    public Round forPublic() {
        return new Round(
                id,
                waveId,
                questionId,
                version,
                origin,
                targetPeriod,
                state,
                openedAt,
                closesAt,
                publishesAt,
                decided.filter(secret -> published.isPresent()),
                published,
                outcome,
                outcomeVersion,
                remark,
                withdrawn,
                Status.NONE);
    }

    /** Tells a withdrawn round from one that was only voided. */
    public String stateInWords() {
        return withdrawn ? "withdrawn" : state.label();
    }

    public enum State {
        PENDING,
        COLLECTING,
        CLOSED,
        PUBLISHED,
        RESOLVED,
        SKIPPED,
        VOIDED;

        public String label() {
            return Words.label(this);
        }

        /** An outcome can be corrected, voided, taken back and given again. */
        Set<State> next() {
            return switch (this) {
                case PENDING -> Set.of(COLLECTING, CLOSED, SKIPPED, VOIDED);
                case COLLECTING -> Set.of(CLOSED, VOIDED);
                case CLOSED -> Set.of(PUBLISHED, VOIDED);
                case PUBLISHED -> Set.of(RESOLVED, VOIDED);
                case RESOLVED, VOIDED -> Set.of(PUBLISHED, RESOLVED, VOIDED);
                case SKIPPED -> Set.of();
            };
        }
    }

    /** The origin's value is as known then, and the naive forecast is kept to compare with. */
    public record Decided(Instant at, Prediction machine, Decision decision, double originValue, double naiveMean) {}

    /** {@code responses} counts those that went into the forecast. */
    public record Published(Instant at, Forecast forecast, int responses) {}

    /**
     * What an operator may need to know.
     *
     * @param problem why the last step failed; it is tried again
     * @param rulingNeeded why no release can settle the round
     */
    public record Status(
            Optional<JobProgress> training,
            Optional<String> problem,
            Optional<String> rulingNeeded,
            OptionalDouble suggestedOutcome) {
        static final Status NONE =
                new Status(Optional.empty(), Optional.empty(), Optional.empty(), OptionalDouble.empty());
    }
}
