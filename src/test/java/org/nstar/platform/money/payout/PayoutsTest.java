package org.nstar.platform.money.payout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.platform.money.payout.Payment.State.FAILED;
import static org.nstar.platform.money.payout.Payment.State.PAID;
import static org.nstar.platform.money.payout.Payment.State.RETURNED;
import static org.nstar.platform.trail.Actor.SYSTEM;
import static org.nstar.testing.Payday.address;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nstar.format.Json;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.audit.Audit;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.testing.AtOnce;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class PayoutsTest {
    private static final String IBAN = "DE89370400440532013000";

    @Inject
    World world;

    @Inject
    Balances balances;

    @Inject
    Payday payday;

    @Inject
    Payouts payouts;

    @Inject
    PayoutBooks books;

    @Inject
    BankFiles files;

    @Inject
    Rulings rulings;

    @Inject
    Destinations destinations;

    @Inject
    Statements statements;

    @Inject
    Privacy privacy;

    @Inject
    Sql sql;

    @Test
    void aRunHoldsThoseWhoChoseItsMethodAndReachItsMinimum() {
        Game game = world.question();
        game.play(1);
        game.answer(0, 2);
        game.answer(1, 2);
        payday.choosePayPal(game);
        destinations.set(game.people.get(1), Destination.bank("Ada", IBAN, ""));

        long run = payouts.prepare(SYSTEM, Method.PAYPAL, dollars(4));
        payday.exchange(1);

        assertThat(payday.payments(run)).extracting(Payment::accountId).containsExactly(game.people.get(0));
        assertThat(books.run(run).total()).isEqualTo(dollars(4));
        assertThat(payday.owed()).isEqualTo(dollars(10));
        assertThat(PayPalDouble.shared().batchIds()).isEmpty();
        assertThat(statements.all(game.people.get(0))).isEmpty();
    }

    @Test
    void whatAProviderPaysAndWhatTheSuspendedAreOwedStayOutOfRuns() {
        Game game = payday.threeOwed();
        sql.update("update earning set payer = 'PROVIDER' where account_id = ?", game.people.get(0));
        sql.update("update account set suspended_at = now() where id = ?", game.people.get(1));

        assertThat(payday.payments(payday.approved(Method.PAYPAL)))
                .extracting(Payment::accountId)
                .containsExactly(game.people.get(2));
        assertThatThrownBy(() -> payouts.markPaid(SYSTEM, Map.of(game.people.get(0), dollars(2)), ""))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void ofApprovalsAndPaymentsByHandAtOnceOneCounts() throws Exception {
        Game game = payday.threeOwed();
        long run = payouts.prepare(SYSTEM, Method.PAYPAL, dollars(0));

        assertThat(AtOnce.run(6, i -> {
                    if (i % 2 == 0) {
                        payouts.approve(SYSTEM, run);
                    } else {
                        payouts.markPaid(SYSTEM, Map.of(game.people.get(0), dollars(2)), "Cash");
                    }
                }))
                .isOne();
        world.assertAuditHolds();
    }

    @Test
    void aRunIsNotApprovedOnceSomeonesDetailsHaveChanged() {
        Game game = payday.threeOwed();
        long run = payouts.prepare(SYSTEM, Method.PAYPAL, dollars(0));
        destinations.set(game.people.get(0), Destination.payPal("other@example.org"));

        assertThatThrownBy(() -> payouts.approve(SYSTEM, run)).hasMessageContaining("payout details");
        payouts.discard(SYSTEM, run);
        assertThat(payday.states(payday.approved(Method.PAYPAL))).hasSize(3);
    }

    @Test
    void payingByHandNeedsNoDetailsWorksWhilePausedAndFreesTheCut() {
        Game game = world.question(plan -> plan.pay = new Pay(dollars(2), dollars(0), BigDecimal.TEN));
        game.fill();
        Service.pause("Restored");

        assertThatThrownBy(() -> payouts.markPaid(SYSTEM, Map.of(game.people.get(0), dollars(1)), ""))
                .hasMessageContaining("has changed");
        assertThat(balances.of(game.question).setAside()).isEqualTo(dollars(0.6));
        payouts.markPaid(SYSTEM, Map.of(game.people.get(0), dollars(2)), "");

        assertThat(payday.owed()).isEqualTo(dollars(4));
        assertThat(balances.of(game.question).setAside()).isEqualTo(dollars(0.4));
        world.assertAuditHolds();
    }

    @Test
    void aBankRunIsPaidOnlyOnceConfirmedAndItsFileIsInert() {
        Game game = world.question(plan -> {
            plan.pay = Pay.flat(Money.of(1250, "KWD"));
            plan.budget = new Budget(Money.of(100_000, "KWD"), plan.budget.per(), false);
        });
        game.fill();
        game.people.forEach(
                person -> destinations.set(person, Destination.bank("=1+1", "de89 3704 0044 0532 0130 00", "")));
        long run = payouts.prepare(SYSTEM, Method.BANK, Money.of(0, "KWD"));
        assertThatThrownBy(() -> files.worksheet(SYSTEM, run)).isInstanceOf(Refusal.class);
        payouts.approve(SYSTEM, run);
        List<Payment> payments = payday.payments(run);
        rulings.unpaid(SYSTEM, run, payments.get(0).id());

        assertThat(new String(files.worksheet(SYSTEM, run), StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "reference,holder,account,bank_code,amount,currency",
                        payments.get(1).reference() + ",'=1+1," + IBAN + ",,1.250,KWD",
                        payments.get(2).reference() + ",'=1+1," + IBAN + ",,1.250,KWD");

        rulings.confirm(SYSTEM, run, Money.of(100, "KWD"));
        rulings.unpaid(SYSTEM, run, payments.get(1).id());
        assertThat(payday.states(run)).containsExactly(FAILED, RETURNED, PAID);
        assertThat(payday.owed()).isEqualTo(Money.of(2500, "KWD"));
        assertThat(books.run(run).fees()).isEqualTo(Money.of(200, "KWD"));
        assertThatThrownBy(() -> rulings.confirm(SYSTEM, run, Money.of(100, "KWD")))
                .isInstanceOf(Refusal.class);
        world.assertAuditHolds();
    }

    @Test
    void anErasureWaitsForAPaymentAndThenLeavesNoDestination() {
        long person = payday.threeOwed().people.get(0);
        payday.approved(Method.PAYPAL);
        assertThat(Json.write(privacy.download(person).get("payouts"))).contains(address(0), "Simulated inflation");
        assertThatThrownBy(() -> privacy.erase(SYSTEM, person)).hasMessageContaining("on its way");

        payday.exchange(2);
        privacy.erase(SYSTEM, person);
        assertThat(Json.write(privacy.download(person).get("payouts")))
                .doesNotContain(address(0))
                .contains("PAID");
        world.assertAuditHolds();
    }

    @Test
    void theDatabaseRefusesAnEarningInTwoLivePaymentsAndTheAuditSeesOne() {
        payday.threeOwed();
        rulings.cancel(SYSTEM, payday.approved(Method.PAYPAL));
        payday.approved(Method.PAYPAL);
        assertThatThrownBy(() -> sql.update("update payment_earning set live = true"))
                .hasMessageContaining("earning_is_paid_once");

        sql.update("update payment set state = 'SENT', amount = amount + 1 where state = 'FAILED'");
        assertThat(Audit.run(sql)).filteredOn(finding -> !finding.holds()).hasSize(2);
    }
}
