package org.nstar.platform.web.payout;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.nstar.testing.World.dollars;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.quarkus.test.junit.QuarkusMock;
import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.Test;
import org.nstar.connector.prolific.Prolific;
import org.nstar.connector.prolific.ProlificClient;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Method;
import org.nstar.testing.Browser;
import org.nstar.testing.Looks;
import org.nstar.testing.Mailbox;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.Payday;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.TestSettings;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class PayoutPagesTest {
    private static final String DETAILS = "/earnings/payouts/details";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Payday payday;

    @Inject
    Accounts accounts;

    @Inject
    Destinations destinations;

    @Inject
    Sql sql;

    @Inject
    ProlificClient client;

    @Test
    void anOperatorMarksEarningsAsPaidAndSettlesAPayPalRun() {
        Game game = payday.threeOwed();
        Page page = people.signIn(Browser.phone(), people.operator());
        page.navigate("/operator/payouts");
        click(page, AriaRole.LINK, "See who is owed");
        Looks.check(page, "payouts-owed");
        page.getByLabel(payee(game, 0).name()).check();
        List<String> asked = new ArrayList<>();
        page.onDialog(dialog -> {
            asked.add(dialog.message());
            dialog.accept();
        });
        click(page, AriaRole.BUTTON, "Mark as paid");
        assertThat(asked)
                .singleElement()
                .asString()
                .endsWith("\n\n" + payee(game, 0).name() + ": $2.00");
        assertThat(page.getByText("Marked as paid.")).isVisible();
        assertThat(payday.owed()).isEqualTo(dollars(4));

        page.navigate("/operator/payouts/ledger");
        Looks.check(page, "payouts-ledger");
        page.navigate("/operator/payouts");
        Looks.check(page, "payouts-overview");
        click(page, AriaRole.BUTTON, "Prepare run");
        click(page, AriaRole.BUTTON, "Approve $4.00");
        assertThat(page.getByText("Waiting to be sent")).isVisible();
        PayPalDouble.shared().next(PayPalDouble.Fault.DROP_AFTER_PAYING);
        payday.exchange(1);
        page.reload();
        Looks.check(page, "payouts-unknown");
        page.getByLabel("Batch id").fill(PayPalDouble.shared().batchIds().get(0));
        click(page, AriaRole.BUTTON, "Look this batch up");
        assertThat(page.getByText("nstar will look that batch up.")).isVisible();
        payday.exchange(1);
        page.reload();
        assertThat(page.getByText("$0.50")).isVisible();
        assertThat(page.content()).doesNotContain(PayPalDouble.SECRET);
        world.assertAuditHolds();
    }

    @Test
    void aForecasterGivesBankDetailsIsPaidAndReadsTheStatement() {
        Game game = payday.threeOwed();
        Page page = people.signIn(Browser.phone(), payee(game, 0));
        page.navigate(DETAILS);
        page.getByLabel("Account holder").fill("Ada King");
        page.getByLabel("IBAN or account number").fill("GB82 WEST 1234 5698 7654 33");
        click(page, AriaRole.BUTTON, "Pay me by bank transfer");
        assertThat(page.getByText("check digits").first()).isVisible();
        Looks.check(page, "payouts-details");
        page.getByLabel("IBAN or account number").fill("GB82 WEST 1234 5698 7654 32");
        click(page, AriaRole.BUTTON, "Pay me by bank transfer");
        assertThat(page.getByText("bank account ending 5432")).isVisible();

        Person operator = people.operator();
        String run = "/operator/payouts/" + payday.approved(Method.BANK);
        people.as(operator)
                .get(run + "/transfers.csv")
                .then()
                .body(containsString("Ada King,GB82WEST12345698765432,,2.00,USD"));
        Page desk = people.signIn(Browser.phone(), operator);
        desk.navigate(run);
        Looks.check(desk, "payouts-bank");
        click(desk, AriaRole.BUTTON, "Confirm the rest as paid");
        assertThat(desk.getByText("Confirmed as paid.")).isVisible();

        page.reload();
        Looks.check(page, "payouts-payments");
        click(page, AriaRole.LINK, "nstar-");
        assertThat(page.getByText("Payment of $2.00")).isVisible();
        Looks.check(page, "payouts-statement");
    }

    @Test
    void aBankRunMarksWhoIsSuspendedOrSharesAnAccountAndItsFileHoldsTheIbans() {
        Game game = payday.threeOwed();
        destinations.set(game.people.get(0), Destination.bank("Ada", "GB82WEST12345698765432", ""));
        destinations.set(game.people.get(1), Destination.bank("Bo", "12345678", "110000000"));
        destinations.set(game.people.get(4), Destination.bank("A. King", "GB82 WEST 1234 5698 7654 32", "WESTGB22"));
        sql.update("update payout_details set fingerprint = null where account_id = ?", game.people.get(4));
        long run = payday.approved(Method.BANK);
        sql.update("update account set suspended_at = now() where id = ?", game.people.get(1));
        Person operator = people.operator();

        people.api(operator)
                .get("/api/v1/operator/payouts/runs/{id}/payments", run)
                .then()
                .body(
                        "items.sharedDestination",
                        Matchers.contains(true, false),
                        "items.suspended",
                        Matchers.contains(false, true));
        assertThat(people.as(operator).get("/operator/payouts/" + run).asString())
                .contains("1 person in this run is suspended", "paid to one account", "leaves out 1 transfer");
        assertThat(people.as(operator)
                        .get("/operator/payouts/" + run + "/transfers.xml")
                        .asString())
                .contains(
                        "<MsgId>"
                                + sql.one("select reference from payout_run", row -> row.getString("reference"))
                                        .replace("-", ""),
                        "<NbOfTxs>1<",
                        "<IBAN>DE89370400440532013000<",
                        "<IBAN>GB82")
                .doesNotContain(">Bo<");
    }

    @Test
    void aProlificPoolIsNotMadeWithoutProlific() {
        Person operator = people.operator();
        QuarkusMock.installMockForType(new Prolific(client, TestSettings.of(Map.of())), Prolific.class);

        assertThat(people.as(operator).get("/operator/pools/new").asString()).doesNotContain("value=\"PROLIFIC\"");
        people.as(operator)
                .formParams("name", "Crowd", "kind", "PROLIFIC", "joining", "INVITATION")
                .post("/operator/pools")
                .then()
                .statusCode(422)
                .body(containsString("NSTAR_PROLIFIC_TOKEN"));
        people.api(operator)
                .contentType(ContentType.JSON)
                .body(Map.of("name", "Crowd", "kind", "prolific"))
                .post("/api/v1/operator/pools")
                .then()
                .statusCode(201)
                .body("warnings[0]", containsString("not set up"));
    }

    @Test
    void everyoneOnAPageIsMarkedAsPaidOnceAndAMistakeCanBeUndone() {
        Game game = payday.threeOwed();
        Person operator = people.operator();
        Supplier<ValidatableResponse> markTwo = () -> people.as(operator)
                .formParam("all", true)
                .formParam("shown", game.people.get(0) + ":200", game.people.get(1) + ":200")
                .post("/operator/payouts/owed/USD")
                .then();

        String run = markTwo.get().statusCode(303).extract().header("Location");
        markTwo.get().statusCode(409).body(containsString("nothing was marked"));
        assertThat(payday.owed()).isEqualTo(dollars(2));

        people.as(operator)
                .post(run + "/payments/" + sql.queryLong("select min(id) from payment") + "/unpaid")
                .then()
                .statusCode(303);
        assertThat(payday.owed()).isEqualTo(dollars(4));
        world.assertAuditHolds();
    }

    @Test
    void changingDetailsNeedsAFreshLoginAndSendsANotice() {
        Person person = people.forecaster();
        RequestSpecification stale = people.as(person);
        sql.update("update session set authenticated_at = now() - interval '11 minutes'");
        stale.formParam("method", "PAYPAL")
                .formParam("address", "thief@example.org")
                .post(DETAILS)
                .then()
                .header("Location", containsString("/sign-in?again=true"));
        assertThat(destinations.of(person.id())).isEmpty();

        people.as(person)
                .formParam("method", "PAYPAL")
                .formParam("address", "ada@example.org")
                .post(DETAILS)
                .then()
                .statusCode(303);
        Service.deliverDue();
        assertThat(Mailbox.to(person.email()))
                .singleElement()
                .satisfies(mail -> assertThat(mail.text()).contains("ada@example.org"));
        assertThat(sql.exists("select from payout_details where destination like '%example%'"))
                .isFalse();
    }

    @Test
    void aStatementIsItsPayeesAloneAndListsWhatWasPaidOnce() {
        Game game = world.question(plan -> plan.title = "@x");
        game.fill();
        payday.choosePayPal(game);
        PayPalDouble.shared().next(PayPalDouble.Fault.INSUFFICIENT_FUNDS);
        String failed = "/earnings/payouts/"
                + payday.payments(payday.approved(Method.PAYPAL)).get(0).id();
        payday.exchange(1);
        payday.approved(Method.PAYPAL);
        payday.exchange(2);

        people.as(payee(game, 0)).get(failed).then().body(containsString("did not reach you"));
        people.as(payee(game, 1)).get(failed).then().statusCode(404);
        List<String> rows = people.as(payee(game, 0))
                .get("/earnings/payouts/statement.csv")
                .asString()
                .lines()
                .skip(1)
                .toList();
        assertThat(rows).singleElement().asString().contains(",paypal,'@x,fee,").endsWith(",2.00,USD");
    }

    @Test
    void theLedgerFileAddsUpToTheBooksAndKeepsToItsDays() {
        payday.threeOwed();
        world.pass(Duration.ofDays(1));
        payday.approved(Method.PAYPAL);
        payday.exchange(2);
        Person operator = people.operator();
        String file = "/operator/payouts/ledger.csv";

        Map<String, BigDecimal> books = new HashMap<>();
        people.as(operator)
                .get(file)
                .asString()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .forEach(cells -> {
                    books.merge(cells[2], new BigDecimal(cells[4]).negate(), BigDecimal::add);
                    books.merge(cells[3], new BigDecimal(cells[4]), BigDecimal::add);
                });
        assertThat(books)
                .containsEntry("paid", new BigDecimal("6.00"))
                .containsEntry("provider", new BigDecimal("0.75"))
                .containsEntry("owed", new BigDecimal("0.00"));
        assertThat(people.as(operator)
                        .get(file + "?from=2020-02-12&to=2020-02-12")
                        .asString())
                .contains(",owed,")
                .doesNotContain("sending");
        people.as(operator).get(file + "?from=March").then().statusCode(422);
        people.as(operator)
                .get(file + "?from=2020-02-13&to=2020-02-12")
                .then()
                .statusCode(422)
                .body(containsString("before the first"));
    }

    private Person payee(Game game, int person) {
        return accounts.get(game.people.get(person));
    }

    private static void click(Page page, AriaRole role, String name) {
        page.getByRole(role, new Page.GetByRoleOptions().setName(name)).click();
    }
}
