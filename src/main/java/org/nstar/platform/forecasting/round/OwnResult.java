package org.nstar.platform.forecasting.round;

import java.math.BigDecimal;
import java.time.Instant;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.money.Money;

/**
 * One forecaster's response and what came of it, in the unit that they were asked in. A number that is absent, or that
 * they may not see yet, is NaN.
 *
 * @param crowd the mean of the other responses that counted, of which there were {@code others}
 * @param earned the fee and any bonus so far
 */
public record OwnResult(
        long responseId,
        long roundId,
        String questionKey,
        String title,
        boolean isPublic,
        Wording wording,
        Period origin,
        Round.State state,
        Instant publishesAt,
        BigDecimal typed,
        double low,
        double high,
        String reason,
        boolean excluded,
        double machine,
        double forecast,
        double crowd,
        int others,
        int botsAmongOthers,
        double outcome,
        Money earned) {

    static OwnResult read(Row row) {
        Wording wording = Wording.read(row);
        return new OwnResult(
                row.getLong("id"),
                row.getLong("round_id"),
                row.getString("key"),
                row.getString("title"),
                row.getBoolean("is_public"),
                wording,
                row.getPeriod("origin"),
                row.getEnum("state", Round.State.class),
                row.getInstant("publishes_at"),
                row.getDecimal("typed"),
                asked(row, "low", wording),
                asked(row, "high", wording),
                row.getString("reason"),
                row.getBoolean("excluded"),
                asked(row, "machine_mean", wording),
                asked(row, "forecast_mean", wording),
                asked(row, "crowd", wording),
                row.getInt("others"),
                row.getInt("bots"),
                asked(row, "outcome", wording),
                row.getMoney("earned"));
    }

    public Period targetPeriod() {
        return wording.targetPeriod(origin);
    }

    public double response() {
        return typed.doubleValue();
    }

    public boolean hasInterval() {
        return !Double.isNaN(low);
    }

    /** Whether the machine's forecast and the crowd may be shown. */
    public boolean isDisclosed() {
        return !Double.isNaN(forecast);
    }

    public boolean isCollecting() {
        return state == Round.State.COLLECTING;
    }

    public boolean isResolved() {
        return state == Round.State.RESOLVED;
    }

    public boolean isVoided() {
        return state == Round.State.VOIDED;
    }

    public boolean isCovered() {
        return outcome >= low && outcome <= high;
    }

    public boolean beatMachine() {
        return miss() < missOf(machine);
    }

    public double miss() {
        return missOf(response());
    }

    public double missOf(double value) {
        return Math.abs(value - outcome);
    }

    private static double asked(Row row, String column, Wording wording) {
        return wording.target().toAsked(row.findDouble(column).orElse(Double.NaN));
    }
}
