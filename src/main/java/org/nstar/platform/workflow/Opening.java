package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.fieldwork.survey.Schedule;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.round.Transitions.Planned;
import org.nstar.platform.forecasting.series.History;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.time.Times;
import org.nstar.platform.workflow.SurveyWatch.Finding;
import org.nstar.platform.workflow.SurveyWatch.Look;

/** Opens a wave when a new latest period or the schedule calls for one, and records the slots that get none. */
@ApplicationScoped
class Opening {
    private static final String UNSERVED = "Its time passed before it could be served.";

    private final SurveyWatch watch;
    private final Surveys surveys;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Waves waves;
    private final Rounds rounds;
    private final Agenda agenda;
    private final Transitions transitions;
    private final ProductClock clock;

    Opening(
            SurveyWatch watch,
            Surveys surveys,
            Questions questions,
            SeriesCatalog catalog,
            Observations observations,
            Waves waves,
            Rounds rounds,
            Agenda agenda,
            Transitions transitions,
            ProductClock clock) {
        this.watch = watch;
        this.surveys = surveys;
        this.questions = questions;
        this.catalog = catalog;
        this.observations = observations;
        this.waves = waves;
        this.rounds = rounds;
        this.agenda = agenda;
        this.transitions = transitions;
        this.clock = clock;
    }

    @Transactional
    void look(long surveyId) {
        Survey survey = surveys.lock(surveyId);
        Look look = watch.begin(surveyId);
        Instant now = clock.now();
        Map<Long, Series> known = new HashMap<>();
        NavigableSet<Instant> unseen = new TreeSet<>();
        for (long seriesId : look.revisions().keySet()) {
            History history = observations.history(seriesId);
            history.asOf(now).ifPresent(series -> known.put(seriesId, series));
            // The node that stored a value may be ahead of this one, which must then look again.
            history.nextReportAfter(now).ifPresent(unseen::add);
        }
        agenda.seriesReached(
                surveyId,
                known.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, series -> series.getValue().last())),
                now);
        watch.finish(
                look,
                follow(survey, candidates(survey, known), look)
                        .dueBy(unseen.stream().findFirst()));
    }

    /** Opens a wave now for all that has something new to be forecast from, and returns its id. */
    @Transactional
    long openByHand(long surveyId) {
        Survey survey = surveys.lock(surveyId);
        Map<Long, Series> known = new HashMap<>();
        watch.begin(surveyId)
                .revisions()
                .keySet()
                .forEach(id -> observations.asOf(id, clock.now()).ifPresent(series -> known.put(id, series)));
        List<CandidateRound> candidates = candidates(survey, known);
        if (candidates.isEmpty()) {
            throw Refusal.conflict("This survey is paused, or none of its series has values.");
        }
        Schedule schedule = survey.schedule();
        Instant ends = end(candidates, schedule.closes(clock.now()));
        List<Planned> planned = plan(survey, candidates, ends);
        if (planned.stream().allMatch(round -> round.skippedFor().isPresent())) {
            throw Refusal.conflict(
                    "No wave can open. " + planned.get(0).skippedFor().orElseThrow() + " Add newer values first.");
        }
        return transitions.open(
                survey, schedule.isFixed() ? schedule.slotAt(clock.now()) : mostReached(candidates), ends, planned);
    }

    /**
     * Opens new rounds for withdrawn ones of one wave, if their origin is still the latest and their outcome is not yet
     * due. The caller has locked the survey.
     *
     * @return the new wave
     */
    Optional<Long> reopen(Survey survey, List<Round> withdrawn) {
        Map<Long, Period> origins = withdrawn.stream().collect(Collectors.toMap(Round::questionId, Round::origin));
        Map<Long, Series> known = new HashMap<>();
        withdrawn.stream()
                .map(round -> questions.get(round.questionId()).subject().seriesId())
                .distinct()
                .forEach(id -> observations.asOf(id, clock.now()).ifPresent(series -> known.put(id, series)));
        List<CandidateRound> candidates = candidates(survey, known).stream()
                .filter(round ->
                        round.origin().equals(origins.get(round.question().id())))
                .toList();
        Instant ends = end(candidates, survey.schedule().closes(clock.now()));
        List<Planned> planned = candidates.stream()
                .filter(round -> whyNot(round, Map.of(), ends).isEmpty())
                .map(round -> new Planned(round.question(), round.origin(), Optional.empty()))
                .toList();
        return planned.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        transitions.open(survey, waves.slot(withdrawn.get(0).waveId(), survey), ends, planned));
    }

    @Transactional
    void skipUnserved(long waveId) {
        waves.lock(waveId);
        rounds.ofWave(waveId, Round.State.PENDING).forEach(round -> transitions.skip(round, UNSERVED));
    }

    private List<CandidateRound> candidates(Survey survey, Map<Long, Series> known) {
        Map<Long, SeriesInfo> infos = catalog.among(known.keySet());
        List<CandidateRound> candidates = new ArrayList<>();
        for (Question question : questions.of(survey)) {
            Series series = known.get(question.subject().seriesId());
            if (series != null && question.state() == Question.State.ACTIVE) {
                candidates.add(new CandidateRound(
                        question,
                        Objects.requireNonNull(infos.get(question.subject().seriesId())),
                        series));
            }
        }
        return candidates;
    }

    private Finding follow(Survey survey, List<CandidateRound> candidates, Look look) {
        if (candidates.isEmpty() || survey.terms().waves().byHand()) {
            return Finding.NOTHING;
        }
        return survey.schedule().isFixed()
                ? followSchedule(survey, candidates, look)
                : followReleases(survey, candidates, look);
    }

    /** The slot is the latest period that most series have reached. Those that reach it later get a wave of their own. */
    private Finding followReleases(Survey survey, List<CandidateRound> candidates, Look look) {
        Schedule schedule = survey.schedule();
        Period latest = mostReached(candidates);
        // Until its first round, a survey whose series catch up has missed nothing.
        if (!agenda.lastOrigins(survey.id()).isEmpty()) {
            for (Period slot : missed(schedule, look, latest)) {
                pass(
                        survey,
                        slot,
                        candidates,
                        (round, origin) -> round.known().value(origin).isEmpty()
                                ? origin.inWords() + " was not published."
                                : UNSERVED);
            }
        }
        if (schedule.slotBy(latest).equals(latest)) {
            List<CandidateRound> arrived = candidates.stream()
                    .filter(round -> !round.reached().isBefore(latest))
                    .toList();
            open(survey, latest, arrived, schedule.closes(clock.now()), look.isNew(latest));
        }
        return new Finding(Optional.of(latest), Optional.empty(), staleness(candidates));
    }

    private Finding followSchedule(Survey survey, List<CandidateRound> candidates, Look look) {
        Schedule schedule = survey.schedule();
        Instant now = clock.now();
        Period slot = schedule.slotAt(now);
        missed(schedule, look, slot).forEach(passed -> pass(survey, passed, candidates, (round, origin) -> UNSERVED));
        Instant closes = schedule.closes(schedule.timing().scheduled(slot));
        if (closes.isAfter(now)) {
            if (!agenda.openedIn(survey.id(), slot).containsValue(true)) {
                open(survey, slot, candidates, closes, look.isNew(slot));
            }
        } else if (look.isNew(slot) && look.lastSlot().isPresent()) {
            pass(survey, slot, candidates, (round, origin) -> UNSERVED);
        }
        return new Finding(Optional.of(slot), Optional.of(schedule.nextOpening(now)), staleness(candidates));
    }

    /**
     * Opens what the slot has not opened yet. From the moment a target's release is due, people could look it up, so no
     * round is open past that.
     */
    private void open(Survey survey, Period slot, List<CandidateRound> candidates, Instant closes, boolean isNew) {
        Map<Long, Boolean> opened = agenda.openedIn(survey.id(), slot);
        List<CandidateRound> waiting = candidates.stream()
                .filter(round -> !opened.getOrDefault(round.question().id(), false))
                .toList();
        Optional<HubDeadlines> ofHub = waiting.stream()
                .min(Comparator.comparing(CandidateRound::releaseDue))
                .flatMap(first -> HubDeadlines.of(
                        survey, surveys.hubDates(survey.id()), first.origin(), first.releaseDue(), clock.now()));
        Instant ends = end(waiting, ofHub.map(HubDeadlines::closes).orElse(closes));
        List<Planned> planned = plan(survey, waiting, ends).stream()
                .filter(round -> round.skippedFor().isEmpty()
                        || (isNew && !opened.containsKey(round.question().id())))
                .toList();
        if (!planned.isEmpty()) {
            long waveId = transitions.open(survey, slot, ends, planned);
            ofHub.ifPresent(deadlines -> agenda.decideAt(waveId, deadlines.teams()));
        }
    }

    private List<Planned> plan(Survey survey, List<CandidateRound> candidates, Instant ends) {
        Map<Long, Integer> lastOrigins = agenda.lastOrigins(survey.id());
        return candidates.stream()
                .map(round -> new Planned(round.question(), round.origin(), whyNot(round, lastOrigins, ends)))
                .toList();
    }

    private static Instant end(List<CandidateRound> candidates, Instant closes) {
        return candidates.stream()
                .map(CandidateRound::releaseDue)
                .max(Comparator.naturalOrder())
                .map(due -> Times.earlier(closes, due))
                .orElse(closes);
    }

    private static Period mostReached(List<CandidateRound> candidates) {
        return candidates.stream()
                .map(CandidateRound::reached)
                .sorted()
                .toList()
                .get((candidates.size() - 1) / 2);
    }

    private Optional<String> whyNot(CandidateRound round, Map<Long, Integer> lastOrigins, Instant ends) {
        if (lastOrigins.getOrDefault(round.question().id(), Integer.MIN_VALUE)
                >= round.origin().index()) {
            return Optional.of("Nothing new had been published since the last round.");
        }
        if (!round.releaseDue().isAfter(clock.now())) {
            return Optional.of(round.outOfDate() + " Nobody was asked or paid.");
        }
        return round.releaseDue().isBefore(ends)
                ? Optional.of("Its outcome is due before the wave closes.")
                : Optional.empty();
    }

    private void pass(
            Survey survey,
            Period slot,
            List<CandidateRound> candidates,
            BiFunction<CandidateRound, Period, String> reason) {
        if (agenda.openedIn(survey.id(), slot).isEmpty()) {
            transitions.open(
                    survey,
                    slot,
                    clock.now(),
                    candidates.stream()
                            .map(round -> round.missing(slot, origin -> reason.apply(round, origin)))
                            .toList());
        }
    }

    private Optional<String> staleness(List<CandidateRound> candidates) {
        return candidates.stream().anyMatch(round -> round.releaseDue().isAfter(clock.now()))
                ? Optional.empty()
                : Optional.of(candidates.get(0).outOfDate()
                        + " Add the newer values to the series. If they are not out yet, lengthen its usual release.");
    }

    /** The slots between the last look and {@code current}. */
    private static List<Period> missed(Schedule schedule, Look look, Period current) {
        return look.lastSlot().stream()
                .map(last -> schedule.slotAfter(new Period(current.frequency(), last)))
                .flatMap(first -> Stream.iterate(first, slot -> slot.isBefore(current), schedule::slotAfter))
                .toList();
    }
}
