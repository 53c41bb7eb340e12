package org.nstar.platform.forecasting.round;

import org.nstar.engine.distribution.Distribution;
import org.nstar.platform.db.Row;

/** The distributions in a row of the table {@code round}, for readers that need no more of it. */
public final class RoundDistributions {
    private RoundDistributions() {}

    /** From the column {@code forecast}. */
    public static Distribution published(Row row) {
        return StoredForecast.FORMAT.read(row.getString("forecast")).distribution();
    }

    /** From the column {@code prediction}. */
    public static Distribution machine(Row row) {
        return StoredPrediction.FORMAT.read(row.getString("prediction")).distribution();
    }
}
