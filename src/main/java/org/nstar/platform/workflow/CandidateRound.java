package org.nstar.platform.workflow;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.series.SeriesInfo;

/** An active question with its series as now known, from whose latest period a round could open. */
record CandidateRound(Question question, SeriesInfo info, Series known) {
    Period origin() {
        return known.last();
    }

    /** The latest of the survey's periods that the series covers to its end. */
    Period reached() {
        return lastEndedBy(origin(), question.survey().frequency());
    }

    /** From then on people could look the outcome up. */
    Instant releaseDue() {
        return info.expectedRelease(question.subject().lastPeriod(origin()));
    }

    String outOfDate() {
        return "The latest value is for " + origin().inWords() + ", and the one to forecast, for "
                + question.subject().lastPeriod(origin()).inWords() + ", should be public already.";
    }

    /** The record of a slot that gets no round. */
    Transitions.Planned missing(Period slot, Function<Period, String> reason) {
        Period origin = lastEndedBy(slot, known.frequency()).named(origin().weeks());
        return new Transitions.Planned(question, origin, Optional.of(reason.apply(origin)));
    }

    private static Period lastEndedBy(Period period, Frequency frequency) {
        return period.frequency() == frequency
                ? period
                : Period.containing(frequency, period.lastDay().plusDays(1)).minus(1);
    }
}
