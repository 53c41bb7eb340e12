package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.money.payout.PayoutAttempts.Turn;
import org.nstar.platform.money.payout.PayoutProvider.Batch;
import org.nstar.platform.money.payout.PayoutProvider.Report;
import org.nstar.platform.money.payout.PayoutProvider.Unavailable;

/** Sends approved runs to their provider and follows them. Safe on several nodes, and across a crash at any point. */
@ApplicationScoped
public class Transfers {
    private static final Logger LOG = Logger.getLogger(Transfers.class);

    private final PayoutAttempts attempts;
    private final PayoutReconciler reconciler;
    private final Providers providers;
    private final Installation installation;

    Transfers(PayoutAttempts attempts, PayoutReconciler reconciler, Providers providers, Installation installation) {
        this.attempts = attempts;
        this.reconciler = reconciler;
        this.providers = providers;
        this.installation = installation;
    }

    /** Has one exchange with the provider for each run that is due. */
    @Transactional(Transactional.TxType.NEVER)
    public void doDue() {
        for (long runId : attempts.due()) {
            if (installation.isPaused() || installation.isDemo()) {
                return;
            }
            try {
                attempts.begin(runId).ifPresent(this::take);
            } catch (RuntimeException e) {
                LOG.warnf("Payout run %d failed, and is taken up again when its lease ends: %s", runId, e.toString());
            }
        }
    }

    @Produces
    Worker worker() {
        return Worker.eachSecond("payouts", this::doDue);
    }

    private void take(Turn turn) {
        PayoutProvider provider = providers.find(turn.run().method()).orElseThrow();
        Optional<String> batchId = turn.run().batchId();
        if (batchId.isEmpty()) {
            attempts.sent(turn, provider.send(turn.run().reference(), turn.orders()));
            return;
        }
        try {
            Optional<Batch> batch = provider.lookUp(batchId.get());
            if (batch.isEmpty()) {
                attempts.notFound(turn, "is unknown to " + provider.method().label());
            } else if (!batch.get().reference().equals(turn.run().reference())) {
                attempts.notFound(turn, "belongs to another payout");
            } else {
                follow(provider, turn, batch.get());
                attempts.lookedUp(turn);
            }
        } catch (Unavailable e) {
            attempts.failed(turn, e.why(), e.delay());
        }
    }

    private void follow(PayoutProvider provider, Turn turn, Batch batch) {
        PayoutRun run = turn.run();
        reconciler.apply(run.id(), batch);
        for (Report report : batch.reports()) {
            if (report.state() == Payment.State.UNCLAIMED && turn.recalled().contains(report.reference())) {
                // If the person claims it first, this fails, and the next look-up finds it paid.
                reconciler.apply(
                        run.id(), new Batch(run.reference(), false, false, List.of(provider.cancel(report.itemId()))));
            }
        }
    }
}
