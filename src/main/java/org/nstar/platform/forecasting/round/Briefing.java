package org.nstar.platform.forecasting.round;

import java.util.List;
import org.nstar.engine.series.Period;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.forecasting.question.Wording;

/**
 * What an experiment adds to one person's form. It does not name their arm.
 *
 * @param machine empty unless their arm shows it
 */
public record Briefing(String instructions, List<MachineForecast> machine, List<ExtraFields.OnForm> fields) {
    /** In the unit that people are asked in. */
    public record MachineForecast(long roundId, Wording wording, Period targetPeriod, double mean) {}
}
