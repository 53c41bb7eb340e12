package org.nstar.platform.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.platform.trail.Actor.SYSTEM;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Bonuses;
import org.nstar.platform.fieldwork.marketplace.Participants;
import org.nstar.platform.fieldwork.marketplace.Studies;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.round.Savings;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.payout.BankFiles;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.PayoutBooks;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.money.payout.Rulings;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.Answers;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.ProlificDouble;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

/**
 * Whatever happens to payments, in whatever order, the figures add up and agree with the books of PayPal, Prolific and a
 * bank. The bank is this test: it pays what the worksheet lists.
 */
@PlatformTest
class RandomPaymentsTest {
    private static final int STEPS = 110;
    private static final Currency USD = Currency.getInstance("USD");

    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    Payouts payouts;

    @Inject
    PayoutBooks books;

    @Inject
    Rulings rulings;

    @Inject
    BankFiles bankFiles;

    @Inject
    Destinations destinations;

    @Inject
    Studies studies;

    @Inject
    Participants participants;

    @Inject
    Bonuses bonuses;

    @Inject
    Responses responses;

    @Inject
    Consents consents;

    @Inject
    Outcomes outcomes;

    @Inject
    Privacy privacy;

    @Inject
    Balances balances;

    @Inject
    Budgets budgets;

    @Inject
    Savings savings;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    private final PayPalDouble payPal = PayPalDouble.shared();
    private final ProlificDouble prolific = ProlificDouble.INSTANCE;
    private final List<String> done = new ArrayList<>();
    private final List<String> submissions = new ArrayList<>();
    private Random random;
    private Game members;
    private Game crowd;
    private Period latest;
    private long leftTheBank;

    @ParameterizedTest
    @ValueSource(longs = {5, 66})
    void paidIsNeverMoreThanWhatLeftAndInTheEndIsJustThat(long seed) {
        begin(seed);
        List<Map.Entry<String, Runnable>> steps = steps();
        for (int i = 0; i < STEPS; i++) {
            Map.Entry<String, Runnable> step = any(steps);
            try {
                step.getValue().run();
                done.add(step.getKey());
            } catch (Refusal refusal) {
                done.add(step.getKey() + " (refused)");
            }
            assertFiguresAddUp();
        }
        settleEverything();

        Balances.Balance all = balances.ofInstallation(USD);
        assertThat(List.of(payPal.centsCharged(), prolific.centsCharged(), leftTheBank))
                .as("after %s", done)
                .allMatch(cents -> cents > 0);
        assertThat(all.paid().minor()).as("after %s", done).isEqualTo(left());
        assertThat(List.of(all.owed(), all.sending(), all.setAside())).containsOnly(dollars(0));
        world.assertAuditHolds();
    }

    private void assertFiguresAddUp() {
        assertThat(new ShownBalances().breaches(sql)).as("after %s", done).isEmpty();
        assertThat(balances.ofInstallation(USD).paid().minor())
                .as("after %s", done)
                .isLessThanOrEqualTo(left());
        for (Game game : List.of(members, crowd)) {
            BudgetBalance budget = budgets.balance(game.question.fund(), clock.now());
            Money given = budget.budget().amount().times(latest.index() - World.START.index() + 1);
            assertThat(budget.left().plus(balances.of(game.question).total()).minus(budget.over()))
                    .as("after %s", done)
                    .isEqualTo(given);
            assertThat(savings.of(game.question.fund()).saved()).isLessThanOrEqualTo(budget.left());
        }
    }

    private long left() {
        return payPal.centsCharged() + prolific.centsCharged() + leftTheBank;
    }

    private void begin(long seed) {
        random = new Random(seed);
        latest = World.START;
        leftTheBank = 0;
        done.clear();
        submissions.clear();
        prolific.reset();
        members = world.question(plan -> monthly(plan, 10));
        crowd = world.question(plan -> {
            monthly(plan, 40);
            plan.title = "By the crowd";
            plan.poolKind = Pool.Kind.PROLIFIC;
            plan.people = 0;
        });
        payday.choosePayPal(members);
        members.people
                .subList(3, 5)
                .forEach(person -> destinations.set(person, Destination.bank("Payee", "1000" + person, "110000000")));
        attend();
    }

    private static void monthly(World.Plan plan, int cutPercent) {
        plan.horizon = 1;
        plan.pay = new Pay(dollars(3), dollars(1.5), BigDecimal.valueOf(cutPercent));
        plan.budget = new Budget(dollars(20), Frequency.MONTHLY, true);
    }

    private List<Map.Entry<String, Runnable>> steps() {
        Map.Entry<String, Runnable> respond = Map.entry("respond", () -> members.answer(random.nextInt(5), anyValue()));
        Map.Entry<String, Runnable> arrive = Map.entry("arrive", this::arrive);
        return List.of(
                respond,
                respond,
                respond,
                arrive,
                arrive,
                Map.entry("release", this::release),
                Map.entry(
                        "correct",
                        () -> outcomes.enter(
                                SYSTEM,
                                any(any(List.of(members, crowd)).rounds()).id(),
                                anyValue(),
                                "Corrected")),
                Map.entry("approve", () -> payday.approved(Method.PAYPAL)),
                Map.entry("exchange", this::exchange),
                Map.entry("lapse", () -> payPal.endUnclaimed(random.nextBoolean())),
                Map.entry("bank", this::payByBank),
                Map.entry("erase", this::erase),
                Map.entry("attend", this::attendWithFaults),
                Map.entry("21 days", this::leaveUnreviewed));
    }

    private void arrive() {
        attend();
        ProlificDouble.Study study =
                prolific.published().get(prolific.published().size() - 1);
        String participant = "p" + done.size();
        String submission = prolific.start(study.id, participant);
        try {
            Participants.Admitted admitted = participants.admit(
                    new Participants.Arrival(participant, study.id, submission),
                    consents.current().version(),
                    Sharing.NOTHING);
            if (random.nextInt(4) > 0) {
                responses.submit(admitted.waveId(), admitted.person().id(), Answers.confirmed(anyValue()));
            }
            submissions.add(submission);
        } finally {
            prolific.setStatus(submission, any(List.of("AWAITING REVIEW", "AWAITING REVIEW", "TIMED-OUT")));
        }
    }

    /** Perhaps with someone who timed out and hands the code in late. */
    private void leaveUnreviewed() {
        if (!submissions.isEmpty()) {
            prolific.handInLate(any(submissions));
        }
        prolific.approveUnreviewed();
    }

    private void release() {
        latest = latest.plus(1);
        members.release(latest);
        crowd.release(latest);
    }

    private void exchange() {
        if (random.nextBoolean()) {
            payPal.next(any(List.of(
                    PayPalDouble.Fault.ERROR_AFTER_PAYING,
                    PayPalDouble.Fault.ERROR_BEFORE_PAYING,
                    PayPalDouble.Fault.DENY,
                    PayPalDouble.Fault.RUN_OUT_OF_FUNDS)));
        }
        payPal.willEnd(Payday.address(random.nextInt(3)), any(List.of("SUCCESS", "SUCCESS", "FAILED", "UNCLAIMED")));
        payday.exchange(1);
    }

    /** The operator mistypes the fee, and mends it. */
    private void payByBank() {
        long run = payday.approved(Method.BANK);
        if (random.nextInt(4) == 0) {
            rulings.cancel(SYSTEM, run);
            return;
        }
        long fee = random.nextInt(80);
        new String(bankFiles.worksheet(SYSTEM, run), StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .forEach(row -> leftTheBank +=
                        new BigDecimal(row.split(",", -1)[4]).unscaledValue().longValue() + fee);
        rulings.confirm(SYSTEM, run, new Money(any(List.of(0L, fee, 100 * fee)), USD));
        rulings.correctFee(SYSTEM, run, new Money(fee, USD));
    }

    private void erase() {
        if (done.size() > STEPS / 2 && !done.contains("erase")) {
            privacy.erase(SYSTEM, members.people.get(0));
        } else {
            payouts.writeOff(SYSTEM, members.people.get(0), USD);
            if (done.size() % 2 == 0) {
                payouts.undoWriteOff(SYSTEM, members.people.get(0), USD);
            }
        }
    }

    private void attendWithFaults() {
        prolific.holdBonuses(random.nextBoolean());
        prolific.fail(path -> path.endsWith("/pay/") || random.nextInt(8) == 0
                ? any(List.of(
                        ProlificDouble.Fault.NONE,
                        ProlificDouble.Fault.ERROR_AFTER_ACTING,
                        ProlificDouble.Fault.ERROR_BEFORE_ACTING))
                : ProlificDouble.Fault.NONE);
        attend();
        prolific.fail(path -> ProlificDouble.Fault.NONE);
    }

    private void attend() {
        sql.update("update job set due_at = now() where kind in ('study', 'study-bonus')");
        studies.attend();
    }

    private void settleEverything() {
        prolific.holdBonuses(false);
        prolific.approveUnreviewed();
        IntStream.range(0, 3).forEach(person -> payPal.willEnd(Payday.address(person), "SUCCESS"));
        payPal.endUnclaimed(true);
        for (int pass = 0;
                pass < 3 || (pass < 12 && sql.exists("select from earning where state in ('OWED', 'SENDING')"));
                pass++) {
            attend();
            bonuses.unsettled().stream()
                    .filter(item -> item.isUnknown()
                            && !prolific.hasPaid(item.paymentId().orElseThrow()))
                    .forEach(item -> {
                        bonuses.rule(SYSTEM, item.earning().id(), false);
                        bonuses.approve(SYSTEM, item.earning().id());
                    });
            books.owed(USD, "", Page.Request.first(1)).items().forEach(this::settle);
            payday.exchange(2);
        }
    }

    private void settle(PayoutBooks.Debt debt) {
        if (debt.erased()) {
            payouts.writeOff(SYSTEM, debt.accountId(), USD);
        } else if (debt.method().orElseThrow() == Method.BANK) {
            payByBank();
        } else {
            payday.approved(Method.PAYPAL);
        }
    }

    private double anyValue() {
        return random.nextInt(60) / 100.0;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
