package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;
import org.nstar.platform.db.Page;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutBooks.Debt;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/** Marks the demo's crowd as paid once a year, so that it has past payouts and something owed. */
@ApplicationScoped
class DemoPayouts {
    private final PayoutBooks books;
    private final Payouts payouts;
    private final ProductClock clock;

    DemoPayouts(PayoutBooks books, Payouts payouts, ProductClock clock) {
        this.books = books;
        this.payouts = payouts;
        this.clock = clock;
    }

    /** Pays everyone as soon as anyone has been owed money since an earlier year. */
    void payYearly(Currency currency) {
        List<Debt> debts = books.owed(currency, "", Page.Request.first(Payouts.LARGEST_RUN))
                .items();
        if (debts.stream().anyMatch(debt -> year(debt.since()) < year(clock.now()))) {
            payouts.markPaid(
                    Actor.SYSTEM,
                    debts.stream().collect(Collectors.toMap(Debt::accountId, Debt::amount)),
                    "Simulated yearly payout");
        }
    }

    private static int year(Instant instant) {
        return instant.atOffset(ZoneOffset.UTC).getYear();
    }
}
