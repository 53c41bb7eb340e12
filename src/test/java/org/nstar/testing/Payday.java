package org.nstar.testing;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Debts;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.money.payout.Transfers;
import org.nstar.platform.trail.Actor;

/** Gives people earnings and payout details, and hurries the exchanges with PayPal. Inject it into a platform test. */
@Singleton
public class Payday {
    @Inject
    World world;

    @Inject
    Destinations destinations;

    @Inject
    Payouts payouts;

    @Inject
    PayoutBooks books;

    @Inject
    Debts debts;

    @Inject
    Transfers transfers;

    @Inject
    Sql sql;

    public static String address(int person) {
        return "payee" + person + "@example.org";
    }

    /** The first three people are owed $2.00 each, and have chosen PayPal at {@link #address}. */
    public World.Game threeOwed() {
        World.Game game = world.question();
        game.fill();
        choosePayPal(game);
        return game;
    }

    public void choosePayPal(World.Game game) {
        for (int i = 0; i < game.people.size(); i++) {
            destinations.set(game.people.get(i), Destination.payPal(address(i)));
        }
    }

    /** Prepares and approves a run of all that is owed in dollars. */
    public long approved(Method method) {
        long run = payouts.prepare(Actor.SYSTEM, method, World.dollars(0));
        payouts.approve(Actor.SYSTEM, run);
        return run;
    }

    /** So many times, has the next exchange of every run that awaits one, without the wait. */
    public void exchange(int times) {
        for (int i = 0; i < times; i++) {
            sql.update("update job set due_at = now() where kind = 'payout' and due_at is not null");
            transfers.doDue();
        }
    }

    public List<Payment> payments(long run) {
        return books.lines(run).stream().map(PayoutBooks.Line::payment).toList();
    }

    public List<Payment.State> states(long run) {
        return payments(run).stream().map(Payment::state).toList();
    }

    public Money owed() {
        return debts.totals().get(0).owed();
    }
}
