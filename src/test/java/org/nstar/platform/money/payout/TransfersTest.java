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
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.testing.AtOnce;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;
import org.nstar.testing.Payday;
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

    @Test
    void aDeniedRunIsOwedAgain() {
        payPal.next(Fault.DENY);
        payday.exchange(2);
        assertThat(payday.owed()).isEqualTo(dollars(6));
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
    void anUnclaimedPaymentIsOwedAgainOnlyOncePayPalHasGivenItBack() {
        payPal.willEnd(address(0), "UNCLAIMED");
        payPal.willEnd(address(1), "UNCLAIMED");
        payPal.claimsJustInTime(address(1));
        payday.exchange(2);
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
    void aRunIsNeverSentAfterAnOperatorHasRuledOnIt() {
        payPal.next(Fault.ERROR_BEFORE_PAYING);
        payday.exchange(1);
        rulings.unpaid(SYSTEM, run, payment(0));
        rulings.askProvider(run);
        payday.exchange(2);

        assertThat(payPal.paid()).isEmpty();
        assertThat(payday.states(run)).containsExactly(FAILED, UNKNOWN, UNKNOWN);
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
