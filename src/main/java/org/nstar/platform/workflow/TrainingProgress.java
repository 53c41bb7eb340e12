package org.nstar.platform.workflow;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.platform.forecasting.round.Agenda;

/** Writes a round's training progress for its page, which also renews the lease, and stops work that is not wanted. */
final class TrainingProgress implements ProgressListener {
    private static final long PAUSE = Duration.ofMillis(500).toNanos();

    private final Agenda agenda;
    private final long roundId;
    private final Thread owner = Thread.currentThread();
    private final AtomicLong reported = new AtomicLong(System.nanoTime() - PAUSE);

    TrainingProgress(Agenda agenda, long roundId) {
        this.agenda = agenda;
        this.roundId = roundId;
    }

    @Override
    public void report(String step, double fraction) {
        long last = reported.get();
        long now = System.nanoTime();
        boolean due = now - last >= PAUSE && reported.compareAndSet(last, now);
        if (owner.isInterrupted() || (due && !agenda.reportTraining(roundId, step, fraction))) {
            throw new CancellationException();
        }
    }
}
