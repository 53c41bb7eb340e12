package org.nstar.platform.web.api.money;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.money.payout.PayoutRun;
import org.nstar.platform.web.api.Amount;

/** Payments that are approved together. */
public record PayoutRunJson(
        long id,
        String reference,
        String method,

        @Schema(description = "proposed, queued, unknown, sent or finished.")
        String state,

        int payments,
        Amount total,
        Amount paid,
        Amount fees,
        String note,
        Instant preparedAt,
        Optional<Instant> approvedAt,

        @Schema(description = "What the provider knows the run by.")
        Optional<String> batchId,

        @Schema(description = "What went wrong in the last exchange with the provider.")
        Optional<String> problem,

        @Schema(description = "What looks like a slip, though it was accepted.")
        List<String> warnings) {

    static PayoutRunJson of(PayoutRun run) {
        return of(run, List.of());
    }

    static PayoutRunJson of(PayoutRun run, List<String> warnings) {
        return new PayoutRunJson(
                run.id(),
                run.reference(),
                Words.label(run.method()),
                Words.label(run.state()),
                run.payments(),
                Amount.of(run.total()),
                Amount.of(run.paid()),
                Amount.of(run.fees()),
                run.note(),
                run.preparedAt(),
                run.approvedAt(),
                run.batchId(),
                run.problem(),
                warnings);
    }
}
