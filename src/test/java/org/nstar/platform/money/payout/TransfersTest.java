package org.nstar.platform.money.payout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.platform.money.payout.Payment.State.FAILED;
import static org.nstar.platform.money.payout.Payment.State.PAID;
import static org.nstar.platform.money.payout.Payment.State.QUEUED;
import static org.nstar.platform.money.payout.Payment.State.RETURNED;
import static org.nstar.platform.money.payout.Payment.State.SENT;
import static org.nstar.platform.money.payout.Payment.State.UNCLAIMED;
import static org.nstar.platform.money.payout.Payment.State.UNKNOWN;
import static org.nstar.platform.trail.Actor.SYSTEM;
import static org.nstar.testing.Payday.address;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Mailbox;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class TransfersTest {
    private static final BigDecimal TWO = new BigDecimal("2.00");

    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    PayoutBooks books;

    @Inject
    Rulings rulings;

    @Inject
    Transfers transfers;

    @Inject
    PayoutAttempts exchanges;

    @Inject
    Providers providers;

    @Inject
    Balances balances;

    @Inject
    Installation installation;

    @Inject
    Sql sql;

    @Inject
    People people;

    @Inject
    Payouts payouts;

    @Inject
    Destinations destinations;

    private final PayPalDouble payPal = PayPalDouble.shared();
    private Game game;
    private long run;

    @BeforeEach
    void approveARun() {
        game = payday.threeOwed();
        run = payday.approved(Method.PAYPAL);
    }

    @AfterEach
    void theBooksHold() {
        world.assertAuditHolds();
    }

    @Test
    void nodesAtOncePayEachPersonOnceAndBookEachFeeOnce() throws Exception {
        payPal.pageSize(2);
        AtOnce.run(4, node -> payday.exchange(3));
        payday.exchange(2);

        assertEachWasPaidOnce();
        assertThat(books.run(run).fees()).isEqualTo(dollars(0.75));
        assertThat(balances.of(game.question).overrun()).isEqualTo(dollars(0.75));
    }

    @ParameterizedTest
    @EnumSource(names = {"DROP_AFTER_PAYING", "ERROR_AFTER_PAYING", "ERROR_BEFORE_PAYING"})
    void withoutAnAnswerPaymentsAreUnknownUntilPayPalSays(Fault fault) {
        payPal.next(fault);
        payday.exchange(1);
        assertThat(payday.states(run)).containsOnly(UNKNOWN);
        assertThat(payday.owed()).isEqualTo(dollars(0));

        payday.exchange(2);
        assertEachWasPaidOnce();
    }

    @Test
    void aNodeThatDiesAfterSendingIsRelievedWhenItsLeaseEnds() {
        PayoutAttempts.Turn turn = exchanges.begin(run).orElseThrow();
        providers.find(Method.PAYPAL).orElseThrow().send(turn.run().reference(), turn.orders());

        payday.exchange(1);
        assertThat(payday.states(run)).containsOnly(UNKNOWN);
        assertThatThrownBy(() -> rulings.cancel(SYSTEM, run)).hasMessageContaining("right now");

        sql.update("update job set leased_until = now() where lease is not null");
        payday.exchange(2);
        assertEachWasPaidOnce();
    }

    @Test
    void aLateRefusalDoesNotUndoWhatAnotherNodeMayHavePaid() {
        PayoutAttempts.Turn slow = exchanges.begin(run).orElseThrow();
        sql.update("update job set leased_until = now() where lease is not null");
        payPal.next(Fault.DROP_AFTER_PAYING);
        payday.exchange(1);

        exchanges.sent(slow, new PayoutProvider.Refused("No funds."));
        assertThat(payday.states(run)).containsOnly(UNKNOWN);
    }

    @Test
    void aRefusedRunIsOwedAgainAndTheNextPaysIt() {
        payPal.next(Fault.INSUFFICIENT_FUNDS);
        payday.exchange(2);
        assertThat(payday.states(run)).containsOnly(FAILED);
        assertThat(books.run(run).problem().orElseThrow()).contains("INSUFFICIENT_FUNDS");

        run = payday.approved(Method.PAYPAL);
        payday.exchange(2);
        assertEachWasPaidOnce();
    }

    @Test
    void aRefusalOrARateLimitSaysNothingOfAnEarlierRequest() {
        payPal.next(Fault.DROP_AFTER_PAYING, Fault.INSUFFICIENT_FUNDS, Fault.RATE_LIMIT);
        payday.exchange(3);
        assertThat(payday.states(run)).containsOnly(UNKNOWN);

        payday.exchange(2);
        assertEachWasPaidOnce();
    }

    @Test
    void aRateLimitIsWaitedOut() {
        payPal.next(Fault.RATE_LIMIT);
        payPal.rateLimitLookUps(1);
        payday.exchange(1);
        assertThat(payday.states(run)).containsOnly(QUEUED);
        assertThat(
                        sql.exists(
                                "select from payout_run join job on kind = 'payout' and subject = id where due_at > created_at + interval '2 seconds'"))
                .isTrue();

        payday.exchange(3);
        assertEachWasPaidOnce();
    }

    @ParameterizedTest
    @EnumSource(names = {"INSUFFICIENT_FUNDS", "DENY", "RUN_OUT_OF_FUNDS"})
    void aLackOfFundsIsToldToOperatorsAndNotBlamedOnThePeople(Fault fault) {
        String operator = people.operator().email();
        Service.deliverDue();
        Mailbox.empty();
        payPal.next(fault);
        payday.exchange(2);
        Service.deliverDue();

        assertThat(payday.owed()).isEqualTo(dollars(6));
        assertThat(Mailbox.all()).singleElement().satisfies(mail -> {
            assertThat(mail.to()).isEqualTo(operator);
            assertThat(mail.text()).contains("balance");
        });
    }

    @Test
    void forintsAreSentWholeAndTheRoundingIsBookedWithTheFees() {
        Game forints = world.question(plan -> {
            plan.title = "In forints";
            plan.pay = Pay.flat(Money.of(70_040, "HUF"));
            plan.budget = new Budget(Money.of(1_000_000, "HUF"), Frequency.MONTHLY, false);
        });
        forints.answer(0, 2);
        destinations.set(forints.people.get(0), Destination.payPal("eva@example.org"));
        long inForints = payouts.prepare(SYSTEM, Method.PAYPAL, Money.of(0, "HUF"));
        payouts.approve(SYSTEM, inForints);
        payday.exchange(2);

        assertThat(payPal.paid()).containsEntry("eva@example.org", new BigDecimal("701"));
        assertThat(balances.of(forints.question).paid()).isEqualTo(Money.of(70_100 + 25, "HUF"));
    }

    @Test
    void anUnclaimedPaymentWaitsForItsOwnerUntilPayPalReturnsIt() {
        payPal.willEnd(address(0), "UNCLAIMED");
        payPal.willEnd(address(1), "UNCLAIMED");
        payday.exchange(3);
        assertThat(payday.states(run)).containsExactly(UNCLAIMED, UNCLAIMED, PAID);

        payPal.change(address(0), "SUCCESS");
        payPal.change(address(1), "RETURNED");
        payday.exchange(1);
        assertThat(payday.states(run)).containsExactly(PAID, RETURNED, PAID);
    }

    @Test
    void onceOnePaymentHasArrivedTheRestAreAskedAboutAndCannotBeCalledUnpaid() {
        payPal.next(Fault.ERROR_AFTER_PAYING);
        payday.exchange(1);
        rulings.paid(SYSTEM, run, payment(0));

        assertThatThrownBy(() -> rulings.cancel(SYSTEM, run)).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> rulings.unpaid(SYSTEM, run, payment(1))).isInstanceOf(Refusal.class);
        payday.exchange(2);

        assertEachWasPaidOnce();
        assertThat(books.run(run).fees()).isEqualTo(dollars(0.75));
    }

    @Test
    void aMistypedBatchIdIsDroppedAndTheRunIsFoundByItsReference() {
        payPal.next(Fault.DROP_AFTER_PAYING);
        payday.exchange(1);
        rulings.identify(SYSTEM, run, "MISTYPED");
        payday.exchange(1);

        assertThat(books.run(run).batchId()).isEmpty();
        assertThat(books.run(run).problem().orElseThrow()).contains("MISTYPED");
        payday.exchange(2);
        assertEachWasPaidOnce();
    }

    @Test
    void singlePaymentsThatFailOrComeBackAreOwedAgain() {
        payPal.willEnd(address(0), "PENDING");
        payday.exchange(2);
        assertThat(payday.states(run)).containsExactly(SENT, PAID, PAID);

        payPal.change(address(0), "FAILED");
        payPal.change(address(1), "REVERSED");
        payday.exchange(2);
        assertThat(payday.states(run)).containsExactly(FAILED, RETURNED, PAID);
        assertThat(payday.owed()).isEqualTo(dollars(4));
    }

    @Test
    void aRecalledPaymentIsOwedAgainOnlyOncePayPalHasGivenItBack() {
        payPal.willEnd(address(0), "UNCLAIMED");
        payPal.willEnd(address(1), "UNCLAIMED");
        payPal.claimsJustInTime(address(1));
        payday.exchange(2);
        rulings.recall(SYSTEM, run, payment(0));
        rulings.recall(SYSTEM, run, payment(1));
        payday.exchange(1);
        assertThat(payday.states(run)).containsExactly(RETURNED, UNCLAIMED, PAID);
        assertThat(payday.owed()).isEqualTo(dollars(2));
        assertThatThrownBy(() -> rulings.unpaid(SYSTEM, run, payment(1))).isInstanceOf(Refusal.class);

        payPal.willEnd(address(0), "SUCCESS");
        payday.approved(Method.PAYPAL);
        payday.exchange(2);
        assertThat(payday.states(run)).containsExactly(RETURNED, PAID, PAID);
        assertThat(payPal.paid().values()).containsExactly(TWO, TWO, TWO);
    }

    @Test
    void aRunIsNotRepeatedOncePayPalMayHaveForgottenItButItsBatchCanBeNamed() {
        payPal.next(Fault.DROP_AFTER_PAYING);
        payday.exchange(1);
        sql.update("update payout_run set created_at = now() - interval '31 days'");
        payPal.forgetReferences();
        rulings.askProvider(run);
        payday.exchange(2);
        assertThat(payday.states(run)).containsOnly(UNKNOWN);
        assertThat(books.run(run).problem().orElseThrow()).contains("too old");

        rulings.identify(SYSTEM, run, payPal.batchIds().get(0));
        payday.exchange(1);
        assertEachWasPaidOnce();
    }

    @Test
    void anotherPayoutsBatchSettlesNothing() {
        PayoutAttempts.Turn turn = exchanges.begin(run).orElseThrow();
        providers.find(Method.PAYPAL).orElseThrow().send("another", turn.orders());
        exchanges.sent(turn, new PayoutProvider.Unanswered("Lost."));

        rulings.identify(SYSTEM, run, payPal.batchIds().get(0));
        payday.exchange(1);
        assertThat(payday.states(run)).containsOnly(UNKNOWN);
        assertThat(books.run(run).problem().orElseThrow()).contains("another payout");
    }

    @Test
    void aPaymentIsNeverSentAfterAnOperatorHasRuledOnIt() {
        payPal.next(Fault.ERROR_BEFORE_PAYING);
        payday.exchange(1);

        rulings.unpaid(SYSTEM, run, payment(0));
        rulings.paid(SYSTEM, run, payment(1));
        payday.exchange(2);

        assertThat(payPal.paid()).containsOnlyKeys(address(2));
        assertThat(payday.states(run)).containsExactly(FAILED, PAID, PAID);
    }

    @Test
    void theWordThatAPaymentArrivedCanBeTakenBackUntilPayPalBearsItOut() {
        payPal.next(Fault.ERROR_BEFORE_PAYING);
        payday.exchange(1);
        rulings.paid(SYSTEM, run, payment(0));

        rulings.retract(SYSTEM, run, payment(0));
        payday.exchange(2);

        assertEachWasPaidOnce();
        assertThatThrownBy(() -> rulings.retract(SYSTEM, run, payment(0))).isInstanceOf(Refusal.class);
    }

    @Test
    void aPaymentWronglyRuledUnpaidIsPutRightOrElseReported() {
        payPal.willEnd(address(0), "BLOCKED");
        payPal.willEnd(address(1), "BLOCKED");
        payday.exchange(2);
        rulings.unpaid(SYSTEM, run, payment(0));
        payday.approved(Method.PAYPAL);
        sql.update("update job set due_at = null where kind = 'payout' and subject <> ?", run);
        rulings.unpaid(SYSTEM, run, payment(1));

        payPal.change(address(0), "SUCCESS");
        payPal.change(address(1), "SUCCESS");
        payday.exchange(2);
        assertThat(payday.states(run)).containsExactly(FAILED, PAID, PAID);
        assertThat(sql.queryLong("select count(*) from audit_entry where action = 'payment.paid-twice'"))
                .isOne();
    }

    @Test
    void nothingIsSentWhilePausedAndAQueuedRunCanBeCancelled() {
        Service.pause("Restored");
        payday.exchange(1);
        rulings.cancel(SYSTEM, run);
        installation.resume(SYSTEM);
        payday.exchange(1);

        assertThat(payPal.batchIds()).isEmpty();
        assertThat(payday.owed()).isEqualTo(dollars(6));
    }

    @Test
    void aDemoNeverCallsPayPal() {
        installation.markDemo("Simulated");
        transfers.doDue();

        assertThat(payPal.batchIds()).isEmpty();
        assertThat(providers.methods()).containsExactly(Method.BANK);
    }

    private long payment(int person) {
        return payday.payments(run).get(person).id();
    }

    private void assertEachWasPaidOnce() {
        assertThat(payPal.paid()).isEqualTo(Map.of(address(0), TWO, address(1), TWO, address(2), TWO));
        assertThat(payday.states(run)).containsOnly(PAID);
        assertThat(sql.queryLong("select sum(amount) from earning where state = 'PAID'"))
                .isEqualTo(600);
    }
}
