package org.nstar.platform.workflow;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import io.quarkus.scheduler.Scheduler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.nstar.platform.money.payout.Transfers;
import org.nstar.platform.outbox.Courier;
import org.nstar.platform.outbox.Outbox;

/** Keeps the workflow moving. Each kind of work has a thread, so that none waits for another. */
@Singleton
class Ticks {
    private static final Logger LOG = Logger.getLogger(Ticks.class);

    private final Worker training;
    private final List<Worker> ticked = new ArrayList<>();

    Ticks(Workflow workflow, Outbox outbox, @All List<Courier> couriers, Transfers transfers) {
        training = new Worker("training", workflow::decideRounds);
        ticked.add(new Worker("rounds", workflow::doQuickSteps));
        ticked.add(new Worker("payouts", transfers::doDue));
        couriers.forEach(courier -> ticked.add(new Worker(courier.kind(), () -> outbox.deliverDue(courier))));
    }

    @Scheduled(identity = "workflow", every = "1s")
    void tick() {
        ticked.forEach(Worker::wake);
    }

    /** Quartz gives every tick to one node for as long as it lives, so each node looks for training by itself. */
    void start(@Observes StartupEvent event, Scheduler scheduler) {
        training.wakeEverySecondWhile(scheduler);
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        List<Worker> workers =
                Stream.concat(Stream.of(training), ticked.stream()).toList();
        workers.forEach(worker -> worker.thread.shutdownNow());
        for (Worker worker : workers) {
            if (!worker.thread.awaitTermination(5, TimeUnit.SECONDS)) {
                LOG.warnf("The %s worker did not stop in time; its step will be done again", worker.name);
            }
        }
    }

    private static final class Worker {
        private final String name;
        private final Runnable work;
        private final ScheduledExecutorService thread;
        private final AtomicBoolean woken = new AtomicBoolean();

        Worker(String name, Runnable work) {
            this.name = name;
            this.work = work;
            this.thread = Executors.newSingleThreadScheduledExecutor(job -> {
                Thread made = new Thread(job, "nstar-" + name);
                made.setDaemon(true);
                return made;
            });
        }

        /** Ticks that come while it is busy count as one. */
        void wake() {
            if (!thread.isShutdown() && woken.compareAndSet(false, true)) {
                thread.execute(this::run);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // It ends with its thread.
        void wakeEverySecondWhile(Scheduler scheduler) {
            Runnable look = () -> {
                if (scheduler.isRunning()) {
                    wake();
                }
            };
            thread.scheduleWithFixedDelay(look, 1, 1, TimeUnit.SECONDS);
        }

        private void run() {
            woken.set(false);
            try {
                work.run();
            } catch (RuntimeException e) {
                if (!thread.isShutdown()) {
                    LOG.warnf("The %s worker failed, and tries again on the next tick: %s", name, e.toString());
                }
            }
        }
    }
}
