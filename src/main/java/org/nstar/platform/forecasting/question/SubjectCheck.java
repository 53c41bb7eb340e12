package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;

/** Refuses a number that could not be forecast under a survey's terms. */
@ApplicationScoped
class SubjectCheck {
    private static final int MOST_YEARS = 10;

    private final SeriesCatalog catalog;
    private final Observations observations;
    private final ProductClock clock;

    SubjectCheck(SeriesCatalog catalog, Observations observations, ProductClock clock) {
        this.catalog = catalog;
        this.observations = observations;
        this.clock = clock;
    }

    void check(Question.Subject subject, Modelling modelling) {
        int perYear = subject.target().isCalendar()
                ? 1
                : catalog.get(subject.seriesId()).frequency().periodsPerYear();
        FieldChecks.within("horizon", "The horizon", subject.horizon(), 1, MOST_YEARS * perYear);
        if (modelling.inputs().contains(subject.seriesId())) {
            throw Refusal.invalid("inputs", "The question's own series is always read. Choose other series as inputs.");
        }
        observations.asOf(subject.seriesId(), clock.now()).ifPresent(known -> {
            Series used = FieldChecks.reading(
                    "since", () -> modelling.since().map(known::since).orElse(known));
            if (subject.target().isRatio()) {
                used.toMap().forEach(SubjectCheck::requirePositive);
            }
        });
    }

    private static void requirePositive(Period period, double value) {
        if (value <= 0) {
            throw Refusal.invalid(
                    "target",
                    "A change in percent needs values above zero, but " + period + " is " + value
                            + ". Forecast the level or the change instead.");
        }
    }
}
