package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Outage;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Recruiter;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Backoff;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.time.ProductClock;

/**
 * Does whatever is due by the product's clock. Each step is a job, and a transaction that first checks that it is still
 * due, so any number of nodes may call this at any time, and a crash leaves a step done or undone.
 */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class Workflow {
    private static final Logger LOG = Logger.getLogger(Workflow.class);
    private static final Backoff BACKOFF = new Backoff(Duration.ofMinutes(1), Duration.ofMinutes(5));
    private static final int ROUNDS_AT_A_TIME = 200;
    private static final String KEEPS_CRASHING = "A server stopped during each of " + Lease.MOST_CRASHES
            + " attempts at this training, so nstar has given up. Choose a lighter machine, or save the settings to try again.";

    private final Jobs jobs;
    private final SurveyWatch watch;
    private final Agenda agenda;
    private final Opening opening;
    private final DecisionJobs decisions;
    private final Recruiter recruiter;
    private final Publishing publishing;
    private final Outcomes outcomes;
    private final Installation installation;
    private final ProductClock clock;
    private final HubReplay hubs;

    Workflow(
            Jobs jobs,
            SurveyWatch watch,
            Agenda agenda,
            Opening opening,
            DecisionJobs decisions,
            Recruiter recruiter,
            Publishing publishing,
            Outcomes outcomes,
            Installation installation,
            ProductClock clock,
            HubReplay hubs) {
        this.jobs = jobs;
        this.watch = watch;
        this.agenda = agenda;
        this.opening = opening;
        this.decisions = decisions;
        this.recruiter = recruiter;
        this.publishing = publishing;
        this.outcomes = outcomes;
        this.installation = installation;
        this.clock = clock;
        this.hubs = hubs;
    }

    public void advance() {
        doQuickSteps();
        if (decideWaves()) {
            doQuickSteps();
        }
    }

    /** Whether a step is due or under way on any node. One that has failed, or is held by a pause, does not count. */
    public boolean hasWorkDue() {
        return watch.hasDue(clock.now()) || (!installation.isPaused() && agenda.hasDue(clock.now()));
    }

    /** All but deciding, so that a long training delays no deadline. */
    void doQuickSteps() {
        Instant now = clock.now();
        each(HubReplay.STEP, hubs.due(), lease -> hubs.step(lease.subject()), watch::failed);
        each(Surveys.LOOK, watch.due(now), lease -> opening.look(lease.subject()), watch::failed);
        eachWave(Agenda.CLOSING, State.PENDING, agenda.unserved(now), opening::skipUnserved);
        eachWave(
                Agenda.CLOSING, State.COLLECTING, agenda.due(Agenda.CLOSING, State.COLLECTING, now), publishing::close);
        eachWave(Agenda.CLOSING, State.COLLECTING, agenda.full(), publishing::close);
        eachDueRound(Agenda.PUBLISHING, State.CLOSED, publishing::publish);
        eachDueRound(Agenda.SETTLING, State.PUBLISHED, outcomes::settle);
        recruit();
    }

    /** Returns whether any wave was due. */
    boolean decideWaves() {
        List<Long> due = installation.isPaused() ? List.of() : agenda.undecided(clock.now());
        for (long waveId : due) {
            if (decisions.hasTimeFor(waveId)) {
                each(Agenda.DECIDING, List.of(waveId), this::decide, marking(State.PENDING));
            }
        }
        return !due.isEmpty();
    }

    @Produces
    Worker deadlines() {
        return Worker.eachSecond("deadlines", this::doQuickSteps);
    }

    @Produces
    Worker decisions() {
        return Worker.eachSecond("decisions", this::decideWaves);
    }

    @Produces
    Worker moreDecisions() {
        return Worker.eachSecond("more-decisions", this::decideWaves);
    }

    private void decide(Lease lease) {
        if (lease.keepsCrashing()) {
            agenda.mark(lease.subject(), State.PENDING, Optional.of(KEEPS_CRASHING));
            jobs.retry(lease, Optional.empty(), KEEPS_CRASHING);
        } else {
            decisions.run(lease);
        }
    }

    private void recruit() {
        if (!installation.isPaused()) {
            eachWave(Agenda.RECRUITING, State.COLLECTING, agenda.recruiting(clock.now()), waveId -> {
                recruiter.attend(waveId);
                agenda.recruited(waveId);
            });
        }
    }

    /** Many rounds share a transaction. Where one fails, the others are done on their own. */
    private void eachDueRound(JobKind kind, State state, Consumer<List<Long>> step) {
        eachWave(kind, state, agenda.due(kind, state, clock.now()), waveId -> {
            List<Long> due = agenda.dueRounds(waveId, state, clock.now());
            List<RuntimeException> failures = new ArrayList<>();
            for (int from = 0; from < due.size(); from += ROUNDS_AT_A_TIME) {
                List<Long> batch = due.subList(from, Math.min(due.size(), from + ROUNDS_AT_A_TIME));
                if (failureOf(() -> step.accept(batch)).isPresent()) {
                    batch.forEach(roundId ->
                            failureOf(() -> step.accept(List.of(roundId))).ifPresent(failures::add));
                }
            }
            if (!failures.isEmpty()) {
                throw failures.get(0);
            }
        });
    }

    private static Optional<RuntimeException> failureOf(Runnable step) {
        try {
            step.run();
            return Optional.empty();
        } catch (RuntimeException e) {
            if (mustStop(e)) {
                throw e;
            }
            return Optional.of(e);
        }
    }

    private void eachWave(JobKind kind, State state, List<Long> waveIds, LongConsumer step) {
        each(kind, waveIds, lease -> step.accept(lease.subject()), marking(state));
    }

    private BiConsumer<Long, String> marking(State state) {
        return (waveId, problem) -> agenda.mark(waveId, state, Optional.of(problem));
    }

    /** One that fails is marked for the operator and tried again later; it never holds up the others. */
    private void each(JobKind kind, List<Long> subjects, Consumer<Lease> step, BiConsumer<Long, String> failed) {
        for (long subject : subjects) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            jobs.begin(kind, subject)
                    .ifPresent(lease -> problemOf(lease, step)
                            .ifPresentOrElse(
                                    problem -> {
                                        // A job that was cancelled failed under terms that no longer hold.
                                        if (jobs.holds(lease)) {
                                            failed.accept(subject, problem);
                                            jobs.retry(lease, Optional.of(BACKOFF.after(lease)), problem);
                                        }
                                    },
                                    () -> jobs.finish(lease)));
        }
    }

    private static Optional<String> problemOf(Lease lease, Consumer<Lease> step) {
        try {
            step.accept(lease);
            return Optional.empty();
        } catch (InvalidInputException | Refusal e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError e) {
            if (mustStop(e)) {
                throw e;
            }
            LOG.errorf(e, "The step '%s' failed for %d", lease.kind().name(), lease.subject());
            return Optional.of("A step failed unexpectedly and will be tried again. The server's log has the cause.");
        }
    }

    private static boolean mustStop(Throwable failure) {
        return Thread.currentThread().isInterrupted() || Outage.caused(failure);
    }
}
