package org.nstar.platform.web.forecaster;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.Messages;
import org.nstar.format.chart.Tone;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.PracticeQuestions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;

/** Sets exercises from a question's past. It needs only the series, so it works before any round has resolved. */
@ApplicationScoped
class Practice {
    private static final int YEARS_BACK = 20;

    private final PracticeQuestions questions;
    private final Observations observations;
    private final TaskPrompts prompts;
    private final ProductClock clock;

    Practice(PracticeQuestions questions, Observations observations, TaskPrompts prompts, ProductClock clock) {
        this.questions = questions;
        this.observations = observations;
        this.prompts = prompts;
        this.clock = clock;
    }

    /** The outcome is in the unit that people are asked in. */
    record Exercise(TaskPrompt prompt, double outcome) {
        Comparison mark(TypedResponse response) {
            double value = response.value().doubleValue();
            double low = response.low().map(BigDecimal::doubleValue).orElse(Double.NaN);
            double high = response.high().map(BigDecimal::doubleValue).orElse(Double.NaN);
            boolean encloses = low <= value && value <= high;
            if (!encloses && (response.low().isPresent() || response.high().isPresent())) {
                throw Refusal.invalid("low", Messages.say("practiceInterval"));
            }
            return new Comparison(
                    prompt.wording(),
                    List.of(
                            new Comparison.Entry(Messages.say("you"), "", Tone.OWN, value),
                            new Comparison.Entry(
                                    Messages.say("naive"),
                                    Messages.say("sameAsLastTime"),
                                    Tone.REFERENCE,
                                    prompt.lastOutcome())),
                    low,
                    high,
                    outcome);
        }
    }

    Optional<Exercise> draw(long accountId) {
        for (Question question : questions.someFor(accountId)) {
            Optional<Series> series = known(question);
            List<Period> origins = series.map(known -> origins(question, known)).orElse(List.of());
            if (!origins.isEmpty()) {
                Period origin = origins.get(ThreadLocalRandom.current().nextInt(origins.size()));
                return Optional.of(exercise(question, series.orElseThrow(), origin));
            }
        }
        return Optional.empty();
    }

    Exercise at(long accountId, String key, Period origin) {
        Question question = questions.byKey(accountId, key);
        return known(question)
                .filter(series -> origins(question, series).contains(origin))
                .map(series -> exercise(question, series, origin))
                .orElseThrow(() -> Refusal.notFound("practice round"));
    }

    private Optional<Series> known(Question question) {
        return observations.asOf(question.subject().seriesId(), clock.now());
    }

    private Exercise exercise(Question question, Series series, Period origin) {
        Question.Subject subject = question.subject();
        double outcome =
                subject.target().outcome(series, origin, subject.horizon()).orElseThrow();
        return new Exercise(
                prompts.of(question, series.upTo(origin)), subject.target().toAsked(outcome));
    }

    /** Those with an outcome, in the later half of the series so that there is a history to look at. */
    private static List<Period> origins(Question question, Series series) {
        Question.Subject subject = question.subject();
        int back = Math.min(YEARS_BACK * series.frequency().periodsPerYear(), series.length() / 2);
        return series.toMap().tailMap(series.last().minus(back), true).keySet().stream()
                .filter(origin -> subject.target()
                        .outcome(series, origin, subject.horizon())
                        .isPresent())
                .toList();
    }
}
