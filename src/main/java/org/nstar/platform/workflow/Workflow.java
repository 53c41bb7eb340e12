package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Outage;
import org.nstar.platform.fieldwork.task.Recruiter;
import org.nstar.platform.forecasting.question.QuestionWatch;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.Round.State;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.time.ProductClock;

/**
 * Does whatever is due by the product's clock. Each step is one transaction that first checks that it is still due,
 * so any number of nodes may call this at any time, and a crash leaves a step done or undone.
 */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class Workflow {
    private static final Logger LOG = Logger.getLogger(Workflow.class);

    private final QuestionWatch watch;
    private final Agenda agenda;
    private final Opening opening;
    private final Deciding deciding;
    private final Recruiter recruiter;
    private final Publishing publishing;
    private final Outcomes outcomes;
    private final Installation installation;
    private final ProductClock clock;

    Workflow(
            QuestionWatch watch,
            Agenda agenda,
            Opening opening,
            Deciding deciding,
            Recruiter recruiter,
            Publishing publishing,
            Outcomes outcomes,
            Installation installation,
            ProductClock clock) {
        this.watch = watch;
        this.agenda = agenda;
        this.opening = opening;
        this.deciding = deciding;
        this.recruiter = recruiter;
        this.publishing = publishing;
        this.outcomes = outcomes;
        this.installation = installation;
        this.clock = clock;
    }

    public void advance() {
        doQuickSteps();
        decideRounds();
    }

    /** Whether a step is due or under way on any node. One that has failed, or is held by a pause, does not count. */
    public boolean hasWorkDue() {
        return !watch.due(clock.now()).isEmpty() || (!installation.isPaused() && agenda.hasDue(clock.now()));
    }

    /** All but deciding, so that a long training delays no deadline. */
    void doQuickSteps() {
        Instant now = clock.now();
        each("question", watch.due(now), opening::look, watch::failed);
        eachRound(agenda.unserved(now), opening::skipUnserved);
        eachRound(agenda.due(State.COLLECTING, now), publishing::close);
        eachRound(agenda.full(), publishing::close);
        eachRound(agenda.due(State.CLOSED, clock.now()), publishing::publish);
        eachRound(agenda.due(State.PUBLISHED, clock.now()), outcomes::settle);
        recruit();
    }

    void decideRounds() {
        if (!installation.isPaused()) {
            eachRound(agenda.undecided(clock.now()), deciding::decide);
            recruit();
        }
    }

    @Produces
    Worker deadlines() {
        return Worker.eachSecond("deadlines", this::doQuickSteps);
    }

    @Produces
    Worker decisions() {
        return Worker.eachSecond("decisions", this::decideRounds);
    }

    private void recruit() {
        if (!installation.isPaused()) {
            eachRound(agenda.recruiting(clock.now()), id -> {
                recruiter.attend(id);
                agenda.recruited(id);
            });
        }
    }

    private void eachRound(List<Long> ids, LongConsumer step) {
        each("round", ids, step, agenda::failed);
    }

    /** One that fails is marked for the operator and tried again later; it never holds up the others. */
    private static void each(String kind, List<Long> ids, LongConsumer step, BiConsumer<Long, String> failed) {
        for (long id : ids) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            try {
                step.accept(id);
            } catch (InvalidInputException | Refusal e) {
                failed.accept(id, String.valueOf(e.getMessage()));
            } catch (RuntimeException | LinkageError e) {
                if (Thread.currentThread().isInterrupted() || Outage.caused(e)) {
                    throw e;
                }
                LOG.errorf(e, "A step of %s %d failed", kind, id);
                failed.accept(
                        id, "A step failed unexpectedly and will be tried again. The server's log has the cause.");
            }
        }
    }
}
