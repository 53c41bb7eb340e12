package org.nstar.platform.workflow;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.nstar.platform.jobs.Heartbeat;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;

/**
 * Runs decisions as jobs. A node decides on two threads and lets only one of them train for long, so that a quick wave
 * never waits for a heavy one.
 */
@Singleton
final class DecisionJobs {
    private static final Duration QUICK = Duration.ofSeconds(3);
    private static final String WAITING = "Waiting for another training to end";

    private final Jobs jobs;
    private final Deciding deciding;
    private final Semaphore longWork = new Semaphore(1);
    private final Set<Long> knownToBeLong = ConcurrentHashMap.newKeySet();

    DecisionJobs(Jobs jobs, Deciding deciding) {
        this.jobs = jobs;
        this.deciding = deciding;
    }

    /** Whether it is worth beginning this wave's job on this node now. */
    boolean hasTimeFor(long waveId) {
        return longWork.availablePermits() > 0 || !knownToBeLong.contains(waveId);
    }

    /** Returns normally also where the work was stopped, and has then given the job back. */
    void run(Lease lease) {
        knownToBeLong.remove(lease.subject());
        AtomicBoolean permitted = new AtomicBoolean();
        long began = System.nanoTime();
        try (Heartbeat heartbeat = new Heartbeat(jobs, lease, "Reading the series")) {
            deciding.decide(lease.subject(), (step, fraction) -> {
                heartbeat.report(step, fraction);
                if (System.nanoTime() - began > QUICK.toNanos()) {
                    requirePermit(lease, permitted);
                }
            });
        } catch (CancellationException stopped) {
            // The connection pool refuses an interrupted thread.
            boolean interrupted = Thread.interrupted();
            jobs.giveBack(lease, interrupted ? "Waiting for a server" : WAITING);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        } finally {
            if (permitted.get()) {
                longWork.release();
            }
        }
    }

    /** A training may report from several threads. */
    private synchronized void requirePermit(Lease lease, AtomicBoolean permitted) {
        if (!permitted.get() && !longWork.tryAcquire()) {
            knownToBeLong.add(lease.subject());
            throw new CancellationException();
        }
        permitted.set(true);
    }
}
