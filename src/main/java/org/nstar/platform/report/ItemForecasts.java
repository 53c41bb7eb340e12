package org.nstar.platform.report;

import java.util.List;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;

/** The published forecasts of one series of a survey: its horizons in order, then its calendar years. */
public record ItemForecasts(SurveyItem item, List<Published> numbers) {
    /** One round's forecast, in the unit that people are asked in. */
    public record Published(String questionKey, Wording wording, long roundId, long waveId, PublishedRound round) {}

    public List<Published> horizons() {
        return numbers.stream()
                .filter(number -> !number.wording().target().isCalendar())
                .toList();
    }

    public List<Published> years() {
        return numbers.stream()
                .filter(number -> number.wording().target().isCalendar())
                .toList();
    }
}
