package org.nstar.platform.web.api.money;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.web.api.Amount;

/** One transfer to one person. */
public record PaymentJson(
        long id,
        String reference,
        @Schema(description = "paypal, bank or manual.") String method,
        Amount amount,

        @Schema(description = "proposed, queued, unknown, sent, unclaimed, paid, failed or returned.")
        String state,

        String reason,
        Instant changedAt) {

    static PaymentJson of(Payment payment) {
        return new PaymentJson(
                payment.id(),
                payment.reference(),
                Words.label(payment.method()),
                Amount.of(payment.amount()),
                Words.label(payment.state()),
                payment.reason(),
                payment.changedAt());
    }
}
