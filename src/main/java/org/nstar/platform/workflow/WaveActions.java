package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Recruiter;
import org.nstar.platform.fieldwork.wave.ItemOverride;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.fieldwork.wave.WavePlans;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** What an operator does to a survey's waves. */
@ApplicationScoped
@Transactional
public class WaveActions {
    private final Opening opening;
    private final Surveys surveys;
    private final Waves waves;
    private final WavePlans plans;
    private final Rounds rounds;
    private final Agenda agenda;
    private final Recruiter recruiter;
    private final Jobs jobs;
    private final AuditTrail trail;
    private final ProductClock clock;

    WaveActions(
            Opening opening,
            Surveys surveys,
            Waves waves,
            WavePlans plans,
            Rounds rounds,
            Agenda agenda,
            Recruiter recruiter,
            Jobs jobs,
            AuditTrail trail,
            ProductClock clock) {
        this.opening = opening;
        this.surveys = surveys;
        this.waves = waves;
        this.plans = plans;
        this.rounds = rounds;
        this.agenda = agenda;
        this.recruiter = recruiter;
        this.jobs = jobs;
        this.trail = trail;
        this.clock = clock;
    }

    /** Returns the wave's id. */
    public long open(Actor actor, Survey survey) {
        long waveId = opening.openByHand(survey.id());
        trail.record(actor, "wave.opened", survey.subject(), "wave " + waveId);
        return waveId;
    }

    /** Adds an item to a wave that has not gone out, drops it, or leaves it to the policy. The wave is planned again. */
    public void choose(Actor actor, long waveId, SurveyItem item, Optional<ItemOverride> choice) {
        Wave wave = lockPlanned(waveId);
        plans.choose(waveId, item.seriesId(), choice);
        agenda.decideAt(waveId, clock.now());
        record(
                actor,
                "wave.item-chosen",
                wave,
                item.label() + ": " + choice.map(Words::label).orElse("as the policy has it"));
    }

    public void send(Actor actor, long waveId) {
        Wave wave = lockPlanned(waveId);
        plans.sendAt(waveId, clock.now());
        agenda.decideAt(waveId, clock.now());
        record(actor, "wave.sent", wave, "ahead of time");
    }

    /** Mails everyone who holds a task and has not replied. Returns how many they are. */
    public int remind(Actor actor, long waveId) {
        Wave wave = waves.lock(waveId);
        int people = recruiter.remindAll(waveId);
        record(actor, "wave.reminded", wave, Words.people(people));
        return people;
    }

    /** The survey's waves that have not gone out are planned again, under its present terms. */
    public void planAgain(Survey survey) {
        for (long waveId : agenda.pending(survey.id())) {
            waves.lock(waveId);
            if (rounds.anyIn(waveId, Round.State.PENDING)) {
                waves.moveTo(waveId, survey);
                agenda.mark(waveId, Round.State.PENDING, Optional.empty());
                if (survey.terms().modelling().outside().machines().isEmpty()) {
                    agenda.decideAt(waveId, clock.now());
                }
                jobs.cancel(Agenda.DECIDING, waveId);
            }
        }
    }

    private Wave lockPlanned(long waveId) {
        Wave wave = waves.lock(waveId);
        if (!rounds.anyIn(waveId, Round.State.PENDING)) {
            throw Refusal.conflict("This wave has gone out, so its plan can no longer change.");
        }
        return wave;
    }

    private void record(Actor actor, String action, Wave wave, String detail) {
        trail.record(actor, action, surveys.get(wave.surveyId()).subject(), "wave " + wave.id() + ", " + detail);
    }
}
