package org.nstar.platform.fieldwork.survey;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;

/**
 * What a survey asks of each of its series.
 *
 * @param horizons in the survey's periods, at which {@code target} is asked
 * @param years how many calendar years are asked as {@code yearTarget}, from the current one on
 */
public record SurveyScope(Target target, List<Integer> horizons, Target yearTarget, int years) {
    public static final int MOST_SERIES = 5000;
    public static final int MOST_NUMBERS_A_SERIES = 24;
    static final StoredFormat<SurveyScope> FORMAT = StoredFormat.of(SurveyScope.class);
    private static final int MOST_YEARS = 10;

    public SurveyScope {
        horizons = horizons.stream().distinct().sorted().toList();
    }

    /** One number of a series. */
    public record Ask(Target target, int horizon) {}

    /**
     * For a series that may be finer than its survey.
     *
     * @param own the series' own target. Where it is a rate, its calendar years are rates too.
     */
    public List<Ask> asks(Frequency series, Frequency survey, Optional<Target> own) {
        Target ahead = own.filter(one -> !one.isCalendar()).orElse(target);
        int steps = series.periodsPerYear() / survey.periodsPerYear();
        return Stream.concat(
                        horizons.stream().map(horizon -> new Ask(ahead, horizon * steps)),
                        IntStream.rangeClosed(1, years)
                                .mapToObj(year -> new Ask(own.map(this::yearly).orElse(yearTarget), year)))
                .toList();
    }

    void check(Frequency frequency) {
        if (target.isCalendar()) {
            throw Refusal.invalid(
                    "target", "Ask for calendar years by their number, and choose another target for the horizons.");
        }
        if (!yearTarget.isCalendar()) {
            throw Refusal.invalid("yearTarget", "Of a calendar year, ask for its mean, its sum or its growth.");
        }
        FieldChecks.within("years", "The number of calendar years", years, 0, MOST_YEARS);
        horizons.forEach(horizon ->
                FieldChecks.within("horizons", "A horizon", horizon, 1, MOST_YEARS * frequency.periodsPerYear()));
        FieldChecks.within(
                "horizons",
                "The number of horizons and years together",
                horizons.size() + years,
                1,
                MOST_NUMBERS_A_SERIES);
    }

    private Target yearly(Target own) {
        if (own.isCalendar() || own == target) {
            return own.isCalendar() ? own : yearTarget;
        }
        if (own.isRatio()) {
            return Target.YEAR_GROWTH;
        }
        return yearTarget.isLevel() ? yearTarget : Target.YEAR_MEAN;
    }
}
