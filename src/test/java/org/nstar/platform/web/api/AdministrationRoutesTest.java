package org.nstar.platform.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.startsWith;
import static org.nstar.platform.web.api.Client.dollars;
import static org.nstar.platform.web.api.Client.refused;

import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.Destinations;
import org.nstar.platform.money.payout.Payouts;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class AdministrationRoutesTest {
    private static final String RUNS = "/operator/payouts/runs";

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Destinations destinations;

    @Inject
    Payouts payouts;

    @Inject
    Accounts accounts;

    private Client operator;

    @BeforeEach
    void hireOperator() {
        operator = Client.of(people, people.operator());
    }

    @Test
    void aPoolIsMadeEditedAndFilled() {
        operator.send("POST", "/operator/pools", "{'name': 'Experts'}")
                .statusCode(201)
                .body("joining", equalTo("invitation"));
        operator.send("PATCH", "/operator/pools/experts", "{'joining': 'approval'}")
                .body("name", equalTo("Experts"));
        operator.send(
                        "POST",
                        "/operator/pools/experts/invitations",
                        "{'people': [{'email': 'bo@example.org'}, {'email': 'nobody'}]}")
                .statusCode(400);
        operator.send(
                        "POST",
                        "/operator/pools/experts/invitations",
                        "{'people': [{'email': 'ada@example.org', 'name': 'Ada'}]}")
                .statusCode(200);

        operator.get("/operator/pools").body("items.joining", contains("approval"));
        operator.get("/operator/pools/experts/members").body("items.person.name", contains("Ada"));
        operator.get("/operator/people?q=ada@").body("items.email", contains("ada@example.org"));
    }

    @Test
    void suspensionEndsAPersonsTokens() {
        Person person = people.forecaster();
        Client theirs = Client.of(people, person);
        theirs.get("/me").body("roles", contains("forecaster"));

        operator.send("POST", "/operator/people/" + person.id() + "/suspend").body("standing", equalTo("suspended"));

        theirs.get("/me").statusCode(401);
        operator.send("POST", "/operator/people/" + person.id() + "/reinstate").body("standing", equalTo("active"));
    }

    @Test
    void aWebhooksSecretIsGivenOnlyWhenItIsMade() {
        try (LoopbackServer receiver = new LoopbackServer()) {
            String hook = "{'name': 'Desk', 'address': '" + receiver.address("/private-path")
                    + "', 'events': ['forecast.published']}";
            JsonPath made = operator.send("POST", "/operator/webhooks", hook)
                    .statusCode(201)
                    .body("secret", startsWith("whsec_"))
                    .extract()
                    .jsonPath();
            String path = "/operator/webhooks/" + made.getLong("id");

            operator.send("POST", path + "/secret").body("secret", not(equalTo(made.getString("secret"))));
            operator.send("POST", path + "/disable").statusCode(204);
            operator.get("/operator/webhooks")
                    .body("items[0].events", contains("forecast.published"))
                    .body("items[0].disabledReason", notNullValue())
                    .body(not(containsString("whsec_")))
                    .body(not(containsString("private-path")));
            refused(operator.send("POST", "/operator/webhooks", hook.replace("forecast.", "")), "events");
            operator.send("DELETE", path).statusCode(204);
            operator.get("/operator/webhooks").body("items", empty());
        }
    }

    @Test
    void aPaymentByHandIsRecordedOnceAndOnlyForWhatIsOwed() {
        World.Game game = world.question();
        game.answer(0, 2);
        long person = game.people.get(0);
        String paid = "{'people': [{'person': " + person + ", 'amount': " + dollars("2.00") + "}], 'note': 'Cash'}";
        operator.get("/operator/payouts/owed/USD").body("items.amount.amount", contains("2.00"));

        operator.send("POST", "/operator/payouts/manual", paid.replace("2.00", "3.00"))
                .statusCode(409);
        operator.send("POST", "/operator/payouts/manual", paid).statusCode(201).body("paid.amount", equalTo("2.00"));
        operator.send("POST", "/operator/payouts/manual", paid).statusCode(409);

        Client.of(people, accounts.get(person)).get("/earnings/payments").body("items.state", contains("paid"));
        operator.get("/operator/payouts/ledger.csv").contentType("text/csv").body(containsString("2.00"));
        assertThat(operator.get("/operator/payouts/ledger.csv?to=2019-12-31")
                        .extract()
                        .asString()
                        .lines())
                .hasSize(1);
        refused(operator.get("/operator/payouts/ledger.csv?from=March"), "from");
        world.assertAuditHolds();
    }

    @Test
    void aBankRunIsPreparedAndConfirmedByTokenButNotApproved() {
        String iban = "DE89370400440532013000";
        World.Game game = world.question();
        game.answer(0, 2);
        destinations.set(game.people.get(0), Destination.bank("Ada", iban, ""));

        int id = operator.send("POST", RUNS, "{'method': 'bank', 'minimum': " + dollars("1") + "}")
                .statusCode(201)
                .body("state", equalTo("proposed"))
                .extract()
                .path("id");
        String run = RUNS + "/" + id;
        operator.get(run + "/payments")
                .body("items.payment.amount.amount", contains("2.00"))
                .body(not(containsString(iban)));
        operator.send("POST", run + "/confirm", "{}").statusCode(409);
        operator.get(run + "/bank.csv").statusCode(409);
        payouts.approve(Actor.account(people.operator().id()), id);

        operator.get(run + "/bank.csv").body(containsString(iban));
        operator.send("POST", run + "/confirm", "{}")
                .body("state", equalTo("finished"))
                .body("paid.amount", equalTo("2.00"));
        int payment = operator.get(run + "/payments").extract().path("items[0].payment.id");
        operator.send("POST", run + "/payments/" + payment + "/unpaid", "{'certain': true}")
                .body("paid.amount", equalTo("0.00"));
        world.assertAuditHolds();
    }
}
