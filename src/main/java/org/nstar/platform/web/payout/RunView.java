package org.nstar.platform.web.payout;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.PayoutRun;

/** A run with its payments, and what its page says of them as a whole. */
public record RunView(PayoutRun run, List<PayoutBooks.Line> lines, boolean knowsPayer) {
    /** People whose money has yet to arrive, and who are suspended. */
    public long suspended() {
        return open().filter(PayoutBooks.Line::suspended).count();
    }

    public long sharing() {
        return open().filter(PayoutBooks.Line::sharedDestination).count();
    }

    public long withIban() {
        return open().filter(PayoutBooks.Line::hasIban).count();
    }

    public boolean hasPaymentFile() {
        return knowsPayer && withIban() > 0;
    }

    public long withoutIban() {
        return open().count() - withIban();
    }

    /** The payments whose fee an operator can correct. */
    public List<Payment> withFeeOnWord() {
        return lines.stream()
                .map(PayoutBooks.Line::payment)
                .filter(Payment::takesFeeOnWord)
                .toList();
    }

    Money feeForEach() {
        return withFeeOnWord().stream()
                .flatMap(payment -> payment.fee().map(fee -> fee.minus(payment.rounding())).stream())
                .findFirst()
                .orElse(Money.zero(run.total().currency()));
    }

    public Money onItsWay() {
        return sum(payment -> payment.state().isOnItsWay(), Payment::amount);
    }

    public Money notPaid() {
        return sum(
                payment -> payment.state() == Payment.State.FAILED || payment.state() == Payment.State.RETURNED,
                Payment::amount);
    }

    public Money rounding() {
        return sum(payment -> true, Payment::rounding);
    }

    private Money sum(Predicate<Payment> which, Function<Payment, Money> amount) {
        return lines.stream()
                .map(PayoutBooks.Line::payment)
                .filter(which)
                .map(amount)
                .reduce(Money.zero(run.total().currency()), Money::plus);
    }

    private Stream<PayoutBooks.Line> open() {
        return lines.stream()
                .filter(line ->
                        line.payment().state().isOnItsWay() || line.payment().state() == Payment.State.PROPOSED);
    }
}
