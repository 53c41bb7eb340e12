package org.nstar.platform.jobs;

import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** This node's background threads, one for each {@link Worker}. */
@Singleton
public final class Workers {
    private static final Logger LOG = Logger.getLogger(Workers.class);
    private static final long MILLIS_TO_STOP = 5000;

    private final List<Thread> threads;
    private volatile boolean stopping;

    Workers(@All List<Worker> workers) {
        threads = workers.stream()
                .map(worker -> daemon(worker.name(), () -> loop(worker)))
                .toList();
    }

    /** Called once, when the node is prepared. */
    public void start() {
        threads.forEach(Thread::start);
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        threads.forEach(Thread::interrupt);
        for (Thread thread : threads) {
            thread.join(MILLIS_TO_STOP);
            if (thread.isAlive()) {
                LOG.warnf("%s did not stop in time; its step will be done again", thread.getName());
            }
        }
    }

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "nstar-" + name);
        thread.setDaemon(true);
        return thread;
    }

    private void loop(Worker worker) {
        while (!stopping) {
            try {
                worker.look().run();
            } catch (RuntimeException | LinkageError | VirtualMachineError e) {
                if (!stopping) {
                    LOG.warnf("The %s worker failed, and tries again: %s", worker.name(), e.toString());
                }
            }
            try {
                Thread.sleep(worker.pause().toMillis());
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
