package org.nstar.platform.workflow;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.Language;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.History;
import org.nstar.platform.forecasting.series.Observation;

/** What the releases so far say about a round's outcome. */
sealed interface Settlement {
    record Waiting() implements Settlement {}

    record Settled(double outcome, String reason) implements Settlement {}

    record NeedsRuling(String reason, OptionalDouble suggested) implements Settlement {}

    static Settlement of(Question question, Round round, History history, Instant now) {
        Period target = question.subject().lastPeriod(round.origin());
        int later = question.terms().settleAfter();
        Period latest = history.asOf(now).map(Series::last).orElse(round.origin());
        for (Period period = target.plus(later); !period.isAfter(latest); period = period.plus(1)) {
            List<Observation> releases = history.releases(period);
            if (!releases.isEmpty()) {
                return at(releases.get(0), question, round, history);
            }
        }
        return new Waiting();
    }

    /** Both ends of a change come from the vintage of this release. */
    private static Settlement at(Observation release, Question question, Round round, History history) {
        Question.Subject subject = question.subject();
        Series vintage = history.asOf(release.knownAt()).orElseThrow();
        OptionalDouble outcome = subject.target().outcome(vintage, round.origin(), subject.horizon());
        Period last = subject.lastPeriod(round.origin());
        String target = last.inWords();
        if (vintage.value(last).isEmpty()) {
            return new NeedsRuling(target + " was not published, though a later period was.", outcome);
        }
        if (outcome.isEmpty()) {
            return new NeedsRuling(
                    "The release of " + release.period().inWords() + " gives no change from "
                            + round.origin().inWords() + ".",
                    outcome);
        }
        if (!subject.target().isRatio() && history.baseAt(release.knownAt()) != history.baseAt(round.openedAt())) {
            return new NeedsRuling(
                    "The series was rebased after the round opened. Give the outcome on the old base.",
                    OptionalDouble.empty());
        }
        if (question.terms().settleAfter() > 0) {
            return new Settled(outcome.getAsDouble(), Language.ENGLISH.say("outcomeAsItStood", release.period()));
        }
        return release.basis() == Basis.ASSUMED
                ? new NeedsRuling(
                        "The value for " + target + " came with no release date, so it may not be the first release.",
                        outcome)
                : new Settled(
                        outcome.getAsDouble(),
                        Language.ENGLISH.say(
                                release.basis() == Basis.PROVISIONAL ? "outcomeProvisional" : "outcomeFirstRelease",
                                last));
    }
}
