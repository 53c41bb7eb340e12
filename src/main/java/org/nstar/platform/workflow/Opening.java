package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.QuestionWatch;
import org.nstar.platform.forecasting.question.QuestionWatch.Look;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Timing;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;

/** Opens a round when a new latest period or the schedule calls for one, and records the slots that get none. */
@ApplicationScoped
class Opening {
    private static final String UNSERVED = "Its time passed before it could be served.";

    private final QuestionWatch watch;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Rounds rounds;
    private final Agenda agenda;
    private final Transitions transitions;
    private final ProductClock clock;

    Opening(
            QuestionWatch watch,
            Questions questions,
            SeriesCatalog catalog,
            Observations observations,
            Rounds rounds,
            Agenda agenda,
            Transitions transitions,
            ProductClock clock) {
        this.watch = watch;
        this.questions = questions;
        this.catalog = catalog;
        this.observations = observations;
        this.rounds = rounds;
        this.agenda = agenda;
        this.transitions = transitions;
        this.clock = clock;
    }

    @Transactional
    void look(long questionId) {
        watch.claim(questionId, clock.now()).ifPresent(look -> {
            Question question = questions.get(questionId);
            Optional<Series> known = observations.asOf(question.subject().seriesId(), clock.now());
            known.ifPresent(series -> agenda.seriesReached(question, series.last(), clock.now()));
            if (known.isEmpty() || question.state() != Question.State.ACTIVE) {
                watch.finish(look, Optional.empty(), Optional.empty());
            } else if (question.terms().timing().scheduledDay().isPresent()) {
                followSchedule(question, known.get(), look);
            } else {
                followReleases(question, known.get(), look);
            }
        });
    }

    @Transactional
    void skipUnserved(long roundId) {
        Round round = rounds.lock(roundId);
        if (round.state() == Round.State.PENDING) {
            transitions.skip(round, UNSERVED);
        }
    }

    private void followReleases(Question question, Series series, Look look) {
        Timing timing = question.terms().timing();
        Period latest = series.last();
        // Until its first round, a question whose series catches up has missed nothing.
        if (agenda.hasAsked(question.id(), series.first())) {
            passOver(
                    question,
                    look,
                    latest,
                    slot -> series.value(slot).isEmpty() ? slot.inWords() + " was not published." : UNSERVED);
        }
        if (timing.slotBy(latest).equals(latest) && isNew(look, latest)) {
            open(question, latest, latest, timing.closes(clock.now()));
        }
        watch.finish(look.upTo(latest.index()), Optional.empty(), staleness(question, latest));
    }

    private void followSchedule(Question question, Series series, Look look) {
        Timing timing = question.terms().timing();
        Instant now = clock.now();
        LocalDate endedBy = LocalDate.ofInstant(now, timing.zone())
                .minusDays(timing.scheduledDay().orElseThrow());
        Period slot = timing.slotBy(
                Period.containing(series.frequency(), endedBy.plusDays(1)).minus(1));
        passOver(question, look, slot, passed -> UNSERVED);
        if (isNew(look, slot)) {
            Instant closes = timing.closes(timing.scheduled(slot));
            if (closes.isAfter(now) && agenda.hasAsked(question.id(), series.last())) {
                transitions.pass(question, slot, series.last(), "Nothing new had been published since the last round.");
            } else if (closes.isAfter(now)) {
                open(question, slot, series.last(), closes);
            } else if (look.lastSlot().isPresent()) {
                transitions.pass(question, slot, slot, UNSERVED);
            }
        }
        watch.finish(
                look.upTo(slot.index()),
                Optional.of(timing.scheduled(slot.plus(timing.cadence()))),
                staleness(question, series.last()));
    }

    /** From the moment its target's release is due, people could look the answer up, so no round is open past it. */
    private void open(Question question, Period slot, Period origin, Instant closes) {
        Instant due = releaseDue(question, origin);
        if (due.isAfter(clock.now())) {
            transitions.open(question, slot, origin, Times.earlier(closes, due));
        } else {
            transitions.pass(question, slot, origin, outOfDate(question, origin) + " Nobody was asked or paid.");
        }
    }

    private Optional<String> staleness(Question question, Period latest) {
        return releaseDue(question, latest).isAfter(clock.now())
                ? Optional.empty()
                : Optional.of(outOfDate(question, latest)
                        + " Add the newer values to the series. If they are not out yet, lengthen its usual release.");
    }

    private Instant releaseDue(Question question, Period origin) {
        return catalog.get(question.subject().seriesId())
                .expectedRelease(origin.plus(question.subject().horizon()));
    }

    private static String outOfDate(Question question, Period origin) {
        return "The latest value is for " + origin.inWords() + ", and the one to forecast, for "
                + origin.plus(question.subject().horizon()).inWords() + ", should be public already.";
    }

    /** Records the slots between the last look and {@code current} as skipped. */
    private void passOver(Question question, Look look, Period current, Function<Period, String> reason) {
        Timing timing = question.terms().timing();
        look.lastSlot().ifPresent(last -> {
            Period slot = timing.slotBy(new Period(current.frequency(), last)).plus(timing.cadence());
            for (; slot.isBefore(current); slot = slot.plus(timing.cadence())) {
                transitions.pass(question, slot, slot, reason.apply(slot));
            }
        });
    }

    private static boolean isNew(Look look, Period slot) {
        return look.lastSlot().map(last -> slot.index() > last).orElse(true);
    }
}
