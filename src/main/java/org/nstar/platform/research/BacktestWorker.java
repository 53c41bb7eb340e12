package org.nstar.platform.research;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.jobs.Heartbeat;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.memory.FileMemory;
import org.nstar.platform.memory.NoRoomException;

/** Runs this node's backtests, one at a time. Trained models are stored, so a run that starts afresh catches up fast. */
@Singleton
public final class BacktestWorker {
    static final JobKind JOB = JobKind.named("backtest");

    private static final Logger LOG = Logger.getLogger(BacktestWorker.class);

    private final Jobs jobs;
    private final StoredModels models;
    private final Sql sql;

    BacktestWorker(Jobs jobs, StoredModels models, Sql sql) {
        this.jobs = jobs;
        this.models = models;
        this.sql = sql;
    }

    /** Runs the oldest backtest that waits, if there is one, to its end. Call it outside transactions. */
    public boolean runNext() {
        Optional<Lease> lease = jobs.takeNext(JOB);
        lease.ifPresent(this::run);
        return lease.isPresent();
    }

    @Produces
    Worker worker() {
        return Worker.eachSecond("backtests", this::runNext);
    }

    void run(Lease lease) {
        if (lease.keepsCrashing()) {
            fail(
                    lease,
                    "It was cut short " + lease.crashes() + " times, perhaps for lack of memory. Try a shorter span.");
            return;
        }
        try (Heartbeat heartbeat = new Heartbeat(jobs, lease, "Reading the files")) {
            BacktestInput.load(sql, lease.subject())
                    .map(input -> replay(input, heartbeat))
                    .ifPresent(result -> end(lease, "state = 'DONE', result = ?", result));
        } catch (CancellationException e) {
            jobs.giveBack(lease, "");
        } catch (NoRoomException e) {
            jobs.giveBack(lease, "Waiting for memory");
        } catch (InvalidInputException e) {
            fail(lease, String.valueOf(e.getMessage()));
        } catch (Sql.Failure e) {
            LOG.warnf("Backtest %d lost the database, and will be started afresh: %s", lease.subject(), e.getMessage());
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.errorf(e, "Backtest %d failed", lease.subject());
            fail(lease, "nstar met a fault of its own. The server's log has the details.");
        }
    }

    private String replay(BacktestInput input, Heartbeat heartbeat) {
        try (FileMemory.Reservation memory = FileMemory.HEAP.reserve(FileMemory.neededFor(input.sources()))) {
            return input.run(models.context(heartbeat), memory::shrinkTo);
        }
    }

    private void fail(Lease lease, String problem) {
        end(lease, "state = 'FAILED', problem = ?", problem.replace('\0', ' '));
    }

    private void end(Lease lease, String change, String text) {
        QuarkusTransaction.requiringNew().run(() -> {
            // Deleting a backtest locks it before its job too.
            sql.exists("select from backtest where id = ? for update", lease.subject());
            if (jobs.finish(lease)) {
                sql.update("update backtest set " + change + " where id = ?", text, lease.subject());
                sql.update("delete from backtest_file where backtest_id = ?", lease.subject());
            }
        });
    }
}
