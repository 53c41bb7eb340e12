package org.nstar.platform.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.nstar.platform.money.payout.Payment.State.FAILED;
import static org.nstar.platform.money.payout.Payment.State.PAID;
import static org.nstar.platform.money.payout.Payment.State.UNCLAIMED;
import static org.nstar.platform.money.payout.Payment.State.UNKNOWN;
import static org.nstar.platform.web.api.Client.refused;

import jakarta.inject.Inject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.money.payout.Transfers;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class RulingRoutesTest {
    private static final String CERTAIN = "{'certain': true}";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Payday payday;

    @Inject
    Transfers transfers;

    private final PayPalDouble payPal = PayPalDouble.shared();
    private Client operator;
    private long run;
    private String path;

    @BeforeEach
    void approveARun() {
        operator = Client.of(people, people.operator());
        payday.threeOwed();
        run = payday.approved(Method.PAYPAL);
        path = "/operator/payouts/runs/" + run;
    }

    @AfterEach
    void theBooksHold() {
        world.assertAuditHolds();
    }

    @Test
    void unknownPaymentsAreOwedAgainOnlyIfTheOperatorIsCertain() {
        payPal.next(Fault.ERROR_BEFORE_PAYING);
        payday.exchange(1);

        refused(operator.send("POST", payment(1) + "/unpaid", "{}"), "certain");
        refused(operator.send("POST", payment(1) + "/unpaid", "{'certain': false}"), "certain");
        refused(operator.send("POST", path + "/cancel", "{'certain': false}"), "certain");
        assertThat(payday.states(run)).containsOnly(UNKNOWN);

        operator.send("POST", payment(0) + "/paid").statusCode(200);
        operator.send("POST", path + "/cancel", CERTAIN).statusCode(409);
        operator.send("POST", payment(0) + "/retract").statusCode(200);
        operator.send("POST", payment(1) + "/unpaid", CERTAIN).statusCode(200);
        assertThat(payday.states(run)).containsExactly(UNKNOWN, FAILED, UNKNOWN);
        operator.send("POST", path + "/cancel", CERTAIN).body("state", equalTo("finished"));
        assertThat(payday.owed()).isEqualTo(World.dollars(6));
    }

    @Test
    void anUnknownRunIsSettledByItsBatchId() {
        payPal.next(Fault.DROP_AFTER_PAYING);
        payday.exchange(1);
        String batch = payPal.batchIds().get(0);

        operator.send("POST", path + "/identify", "{'batchId': '" + batch + "'}")
                .body("batchId", equalTo(batch));
        transfers.doDue();

        assertThat(payday.states(run)).containsOnly(PAID);
    }

    @Test
    void anUnclaimedPaymentIsRecalledAndNotRuledOn() {
        payPal.willEnd(Payday.address(0), "UNCLAIMED");

        payday.exchange(2);

        operator.send("POST", payment(0) + "/unpaid", CERTAIN).statusCode(409);
        assertThat(payday.states(run)).startsWith(UNCLAIMED);
        operator.send("POST", payment(0) + "/recall").statusCode(200);
        operator.send("POST", path + "/look-up").statusCode(200);
        transfers.doDue();

        assertThat(payday.states(run)).containsExactly(Payment.State.RETURNED, PAID, PAID);
    }

    private String payment(int person) {
        return path + "/payments/" + payday.payments(run).get(person).id();
    }
}
