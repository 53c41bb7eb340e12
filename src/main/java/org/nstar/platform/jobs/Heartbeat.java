package org.nstar.platform.jobs;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.nstar.engine.machine.ProgressListener;

/**
 * Keeps a lease during long work, and passes its progress to the database. Reporting throws a
 * {@link CancellationException} once the job is cancelled or taken over, or the thread that began it is interrupted.
 */
public final class Heartbeat implements ProgressListener, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Heartbeat.class);
    private static final ScheduledExecutorService TIMER =
            Executors.newSingleThreadScheduledExecutor(work -> Workers.daemon("heartbeat", work));

    private final Jobs jobs;
    private final Lease lease;
    private final Thread owner = Thread.currentThread();
    private final ScheduledFuture<?> beats;
    private volatile Step latest;
    private volatile boolean held = true;

    public Heartbeat(Jobs jobs, Lease lease, String firstStep) {
        this.jobs = jobs;
        this.lease = lease;
        this.latest = new Step(firstStep, 0);
        this.beats = TIMER.scheduleWithFixedDelay(this::beat, 500, 500, TimeUnit.MILLISECONDS);
    }

    @Override
    public void report(String step, double fraction) {
        if (!held || owner.isInterrupted()) {
            throw new CancellationException();
        }
        latest = new Step(step, fraction);
    }

    @Override
    public void close() {
        beats.cancel(false);
    }

    private void beat() {
        try {
            Step step = latest;
            held = jobs.renew(lease, step.name(), step.fraction());
        } catch (RuntimeException e) {
            LOG.debug("A lease could not be renewed; the next beat tries again", e);
        }
    }

    private record Step(String name, double fraction) {}
}
