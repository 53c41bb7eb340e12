package org.nstar.platform.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.forecasting.question.Wording;

/**
 * One series on a task's form. It is made from the series alone, so it can hint at nothing.
 *
 * @param history up to the origin, as the machine saw it
 */
public record FormItem(SurveyItem item, Series history, List<Entry> entries) {
    /** One number to give, and the reader's own last answer to it. */
    public record Entry(AskedRound asked, Wording wording, Period period, Optional<Earlier> earlier) {}

    /** For the same period if they have given one, and otherwise at the same horizon. */
    public record Earlier(Period period, BigDecimal typed) {}
}
