package org.nstar.platform.workflow;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.BudgetPreview;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.money.fund.Budget;

/**
 * Works out in the background what a budget would have bought. Nothing here needs to be shared: a node that is asked
 * for a preview it does not know starts it, and finds in the database whatever models have been trained.
 */
@Singleton
public final class Previews {
    private static final Logger LOG = Logger.getLogger(Previews.class);
    private static final int REMEMBERED = 100;
    /** Long enough to answer at once when the models are already trained. */
    private static final Duration PATIENCE = Duration.ofMillis(1500);

    /** How far a preview has come. */
    public sealed interface Status {}

    public record Working(String step, double fraction) implements Status {}

    /** {@code next} is what a round would decide now. */
    public record Ready(BudgetPreview bought, Decision next) implements Status {}

    public record Unavailable(String reason) implements Status {}

    private final QuestionSetup setup;
    private final Observations observations;
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "nstar-preview");
        thread.setDaemon(true);
        return thread;
    });

    Previews(QuestionSetup setup, Observations observations) {
        this.setup = setup;
        this.observations = observations;
    }

    /**
     * Starts the preview or reports on it, and returns within about a second.
     *
     * @param asker names one open form; its earlier preview is abandoned when it asks for another
     */
    public Status of(String asker, Question question, Budget budget) {
        Job job = job(asker, question, budget);
        try {
            job.ended.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return job.status;
    }

    /** As {@link #of}, for an asker who lasts: a result is given once, so that the next sees newer evidence. */
    public Status once(String asker, Question question, Budget budget) {
        Status status = of(asker, question, budget);
        if (!(status instanceof Working)) {
            forget(asker);
        }
        return status;
    }

    @PreDestroy
    synchronized void stop() {
        jobs.values().forEach(Job::abandon);
        worker.shutdown();
    }

    private synchronized Job job(String asker, Question question, Budget budget) {
        Terms terms = question.terms();
        Inputs inputs = new Inputs(
                question.subject(),
                observations.revision(question.subject().seriesId()),
                terms.modelling(),
                terms.hiring(),
                terms.timing().cadence(),
                budget);
        Job earlier = jobs.get(asker);
        if (earlier != null && earlier.inputs.equals(inputs)) {
            return earlier;
        }
        forget(asker);
        if (jobs.size() >= REMEMBERED) {
            forget(jobs.keySet().iterator().next());
        }
        Job job = new Job(inputs);
        jobs.put(asker, job);
        worker.execute(() -> {
            job.status = work(question, budget, job);
            job.ended.countDown();
        });
        return job;
    }

    private synchronized void forget(String asker) {
        Optional.ofNullable(jobs.remove(asker)).ifPresent(Job::abandon);
    }

    private Status work(Question question, Budget budget, ProgressListener progress) {
        try {
            progress.report("Reading the series", 0);
            PolicyInput input = setup.preview(question, budget, progress);
            Policy policy = question.terms().hiring().toPolicy();
            return BudgetPreview.of(policy, input)
                    .<Status>map(bought -> new Ready(bought, policy.decide(input)))
                    .orElseGet(() -> new Unavailable("The series is too short to replay any earlier round."));
        } catch (CancellationException e) {
            return new Unavailable("The settings changed meanwhile. Ask for the preview again.");
        } catch (InvalidInputException e) {
            return new Unavailable(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.warn("A budget preview failed", e);
            return new Unavailable("The preview failed. The server's log has the cause.");
        }
    }

    /** All that a preview depends on, so that typing a title does not start it again. */
    private record Inputs(
            Question.Subject subject, long revision, Modelling modelling, Hiring hiring, int cadence, Budget budget) {}

    private static final class Job implements ProgressListener {
        private final Inputs inputs;
        private final CountDownLatch ended = new CountDownLatch(1);
        private volatile Status status = new Working("Waiting for another preview", 0);
        private volatile boolean abandoned;

        Job(Inputs inputs) {
            this.inputs = inputs;
        }

        void abandon() {
            abandoned = true;
        }

        @Override
        public void report(String step, double fraction) {
            if (abandoned) {
                throw new CancellationException();
            }
            status = new Working(step, fraction);
        }
    }
}
