package org.nstar.platform.research;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.research.BacktestQueue.Lease;

/** Runs this node's backtests, one at a time. Trained models are stored, so a run that starts afresh catches up fast. */
@Singleton
public final class BacktestWorker {
    private static final Logger LOG = Logger.getLogger(BacktestWorker.class);

    /** A backtest that keeps bringing its node down must not go on to do so for ever. */
    static final int MOST_ATTEMPTS = 3;

    private final BacktestQueue queue;
    private final StoredModels models;
    private final Sql sql;

    /** One thread works, and the other keeps its lease. */
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, job -> {
        Thread thread = new Thread(job, "nstar-backtest");
        thread.setDaemon(true);
        return thread;
    });

    BacktestWorker(BacktestQueue queue, StoredModels models, Sql sql) {
        this.queue = queue;
        this.models = models;
        this.sql = sql;
    }

    /** Runs the oldest backtest that waits, if there is one, to its end. Call it outside transactions. */
    public boolean runNext() {
        Optional<Lease> lease = queue.take();
        lease.ifPresent(this::run);
        return lease.isPresent();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with its thread.
    void start(@Observes StartupEvent event, Scheduler scheduler) {
        threads.scheduleWithFixedDelay(
                surviving(() -> {
                    if (scheduler.isRunning()) {
                        runNext();
                    }
                }),
                1,
                1,
                TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        threads.shutdown();
        if (!threads.awaitTermination(3, TimeUnit.SECONDS)) {
            LOG.info("A backtest was cut short, and will be started afresh");
        }
    }

    private void run(Lease lease) {
        if (lease.attempt() > MOST_ATTEMPTS) {
            queue.fail(
                    lease,
                    "It was cut short " + MOST_ATTEMPTS + " times, perhaps for lack of memory. Try a shorter span.");
            return;
        }
        Watch watch = new Watch(lease);
        ScheduledFuture<?> renewal = threads.scheduleWithFixedDelay(surviving(watch::renew), 1, 1, TimeUnit.SECONDS);
        try {
            BacktestInput.load(sql, lease.backtestId())
                    .ifPresent(input -> queue.finish(
                            lease, input.prepare(models.workshop(watch)).run()));
        } catch (CancellationException e) {
            queue.giveBack(lease);
        } catch (InvalidInputException e) {
            queue.fail(lease, String.valueOf(e.getMessage()));
        } catch (Sql.Failure e) {
            LOG.warnf(
                    "Backtest %d lost the database, and will be started afresh: %s",
                    lease.backtestId(), e.getMessage());
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.errorf(e, "Backtest %d failed", lease.backtestId());
            queue.fail(lease, "nstar met a fault of its own. The server's log has the details.");
        } finally {
            renewal.cancel(false);
        }
    }

    /** An executor drops a repeated job for good once it throws. */
    private static Runnable surviving(Runnable job) {
        return () -> {
            try {
                job.run();
            } catch (RuntimeException e) {
                LOG.debug("The backtest worker tries again in a second", e);
            }
        };
    }

    /** Passes progress to the database, and stops work that is no longer wanted. */
    private final class Watch implements ProgressListener {
        private final Lease lease;
        private volatile Step latest = new Step("Reading the files", 0);
        private volatile boolean held = true;

        Watch(Lease lease) {
            this.lease = lease;
        }

        @Override
        public void report(String step, double fraction) {
            if (!held || threads.isShutdown()) {
                throw new CancellationException();
            }
            latest = new Step(step, fraction);
        }

        void renew() {
            Step step = latest;
            held = queue.renew(lease, step.name(), step.fraction());
        }
    }

    private record Step(String name, double fraction) {}
}
