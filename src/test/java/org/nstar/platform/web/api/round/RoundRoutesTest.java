package org.nstar.platform.web.api.round;

import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.notNullValue;
import static org.nstar.platform.web.api.Client.refused;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.web.api.Client;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class RoundRoutesTest {
    private static final String AWAITING = "/operator/machines/mine/rounds";

    @Inject
    World world;

    @Inject
    People people;

    private Client operator;

    @BeforeEach
    void hireOperator() {
        operator = Client.of(people, people.operator());
    }

    @Test
    void anOperatorReviewsPublishesResolvesAndVoids() {
        World.Game game = world.question();
        game.fill();
        String round = "/operator/rounds/" + game.round().id();

        operator.get("/operator/rounds?question=simulated-inflation")
                .body("items.round.state", contains("collecting"))
                .body("items[0].round.machine.mean", notNullValue())
                .body("items[0].hires.people", contains(3));
        List<Integer> responses = operator.get(round + "/responses").extract().path("items.id");
        for (int response : responses.subList(0, 2)) {
            operator.send("PUT", round + "/responses/" + response + "/exclusion", "{'reason': 'Copied'}")
                    .statusCode(204);
        }
        operator.send("DELETE", round + "/responses/" + responses.get(1) + "/exclusion")
                .statusCode(204);
        Object preview = operator.get(round + "/preview")
                .body("responses", equalTo(2))
                .extract()
                .path("$");
        operator.send("POST", round + "/outcomes", "{'outcome': 2, 'reason': 'Early'}")
                .statusCode(409);

        operator.send("POST", round + "/publish").body("round.forecast", equalTo(preview));
        operator.send("POST", round + "/outcomes", "{'outcome': 2.5, 'reason': 'By letter'}")
                .body("round.state", equalTo("resolved"));
        operator.send("POST", round + "/void", "{'reason': 'Withdrawn'}").body("round.state", equalTo("voided"));

        operator.get(round + "/outcomes")
                .body("items.reason", contains("By letter", "Withdrawn"))
                .body("items[0].outcome", equalTo(2.5f));
        world.assertAuditHolds();
    }

    @Test
    void anOutsideMachineFindsItsRoundReadsWhatWasKnownAndPosts() {
        World.Game game = awaitingMine();
        world.pass(Duration.ofHours(1));
        game.report(World.START, 999);

        operator.get("/operator/machines/other/rounds").body("items", empty());
        int id = operator.get(AWAITING)
                .body("items.origin", contains("2020-01"))
                .extract()
                .path("items[0].id");
        float known = (float) World.PRICES.value(World.START).orElseThrow();
        operator.get(AWAITING + "/" + id + "/history").body("values[-1].value", equalTo(known));
        operator.send("PUT", AWAITING + "/" + id + "/prediction", "{'mean': 2.5, 'variance': 0.25}")
                .statusCode(200);
        operator.get(AWAITING).body("items", empty());
        world.pass(Duration.ofSeconds(1));

        operator.get("/operator/rounds/" + id)
                .body("round.machine.mean", equalTo(2.5f))
                .body("round.machine.variance", equalTo(0.25f));
        operator.get(AWAITING + "/" + id + "/history").body("values[-1].value", equalTo(known));
        operator.send("PUT", AWAITING + "/" + id + "/prediction", "{'mean': 3, 'variance': 1}")
                .statusCode(409);
    }

    @Test
    void aNormalsQuantilesGiveItsMeanAndVariance() {
        String prediction = AWAITING + "/" + awaitingMine().round().id() + "/prediction";

        operator.send(
                        "PUT",
                        prediction,
                        "{'quantiles': [{'level': 0.1, 'value': 0.4368968689}, {'level': 0.9, 'value': 5.5631031311}]}")
                .body("mean", equalTo(3f))
                .body("variance", equalTo(4f));
    }

    @Test
    void anUnsoundPredictionIsRefusedAndTheRoundStillWaits() {
        long id = awaitingMine().round().id();
        String prediction = AWAITING + "/" + id + "/prediction";

        refused(operator.send("PUT", prediction, "{'mean': 2}"), "variance");
        refused(operator.send("PUT", prediction, "{'mean': 2, 'variance': 0}"), "variance");
        refused(operator.send("PUT", prediction, "{'mean': 2, 'quantiles': []}"), "quantiles");
        refused(
                operator.send(
                        "PUT", prediction, "{'quantiles': [{'level': 0.1, 'value': 3}, {'level': 0.9, 'value': 1}]}"),
                "quantiles");
        refused(operator.send("PUT", prediction.replace("mine", "other"), "{'mean': 2, 'variance': 1}"), "machine");
        operator.get("/operator/rounds/" + id + "/preview").statusCode(409);

        operator.get(AWAITING).body("items", hasSize(1));
    }

    private World.Game awaitingMine() {
        return world.question(plan -> plan.modelling = new Modelling(
                "naive", Optional.empty(), List.of(), new Modelling.Outside(List.of("mine"), 6, true), 1));
    }
}
