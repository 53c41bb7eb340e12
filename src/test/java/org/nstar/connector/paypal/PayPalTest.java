package org.nstar.connector.paypal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.format.Json;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.Destination;
import org.nstar.platform.money.payout.PayoutProvider.Accepted;
import org.nstar.platform.money.payout.PayoutProvider.Order;
import org.nstar.platform.money.payout.PayoutProvider.Postponed;
import org.nstar.platform.money.payout.PayoutProvider.Report;
import org.nstar.platform.money.payout.PayoutProvider.Unanswered;
import org.nstar.platform.outbound.Outbound;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.PayPalDouble;
import org.nstar.testing.PayPalDouble.Fault;
import org.nstar.testing.SharedData;
import org.nstar.testing.TestSettings;

class PayPalTest {
    private static final String ADA = "ada@example.org";
    private static final List<Order> ORDERS = List.of(order(1, Money.of(987, "USD")));

    private final PayPalDouble server = new PayPalDouble();
    private final Outbound outbound = new Outbound(true, Outbound.Limits.DEFAULT);
    private final PayPal payPal = client(outbound, PayPalDouble.SECRET);

    @AfterEach
    void close() {
        outbound.close();
        server.close();
    }

    @Test
    void afterATimeOutTheSameReferenceFindsTheBatchAndPaysNothingMore() {
        server.next(Fault.TIME_OUT_AFTER_PAYING);
        try (Outbound impatient =
                new Outbound(true, new Outbound.Limits(Duration.ofSeconds(4), 1 << 20, Duration.ZERO))) {
            assertThat(client(impatient, PayPalDouble.SECRET).send("run", ORDERS))
                    .isInstanceOf(Unanswered.class);
        }
        Accepted first = new Accepted(server.batchIds().get(0));

        assertThat(payPal.send("run", ORDERS)).isEqualTo(first);
        server.next(Fault.REPLAY);
        assertThat(payPal.send("run", ORDERS)).isEqualTo(first);
        assertThat(server.paid()).isEqualTo(Map.of(ADA, new BigDecimal("9.87")));
    }

    @ParameterizedTest
    @CsvSource({"JPY,1250", "USD,12.50", "TND,1.250"})
    void amountsAndFeesHaveTheirCurrencysDecimals(String currency, BigDecimal major) {
        String batch = send(List.of(order(1, Money.of(1250, currency))));

        assertThat(server.paid()).isEqualTo(Map.of(ADA, major));
        assertThat(payPal.lookUp(batch).orElseThrow().reports().get(0).fee()).contains(Money.of(25, currency));
    }

    @Test
    void aLookUpReadsEveryPage() {
        server.pageSize(2);
        List<Order> orders = IntStream.range(0, 5)
                .mapToObj(i -> order(i, Money.of(100, "USD")))
                .toList();

        assertThat(payPal.lookUp(send(orders)).orElseThrow().reports())
                .extracting(Report::reference)
                .isEqualTo(orders.stream().map(Order::reference).toList());
    }

    @Test
    void aTokenIsReusedUntilItIsTurnedAway() {
        String batch = send(ORDERS);
        payPal.lookUp(batch);
        server.expireToken();
        payPal.lookUp(batch);

        assertThat(server.requests())
                .filteredOn(request -> request.path().endsWith("/token"))
                .hasSize(2);
    }

    @Test
    void wrongCredentialsAreNamedAndNotQuoted() {
        assertThat(client(outbound, "mistaken").send("run", ORDERS))
                .isInstanceOfSatisfying(
                        Postponed.class,
                        answer -> assertThat(answer.why())
                                .contains("NSTAR_PAYPAL_CLIENT_SECRET")
                                .doesNotContain("mistaken"));
    }

    @Test
    void theCheckOnlySignsInAndNamesWhatIsWrong() {
        assertThat(payPal.check().state()).isEqualTo(CheckResult.State.WORKS);
        assertThat(client(outbound, "mistaken").check().detail()).contains("NSTAR_PAYPAL_CLIENT_SECRET", "sandbox");
        server.withholdPayoutsScope();
        assertThat(payPal.check().detail()).contains("does not let it use Payouts");

        assertThat(server.requests()).extracting(Request::path).containsOnly("/v1/oauth2/token");
    }

    @Test
    void requestsFitPayPalsOpenApiFile() throws IOException {
        ObjectNode spec = (ObjectNode) Json.MAPPER.readTree(
                SharedData.spec("paypal-payouts-v1.openapi.json").toFile());
        server.willEnd(ADA, "UNCLAIMED");
        payPal.cancel(payPal.lookUp(send(ORDERS)).orElseThrow().reports().get(0).itemId());
        List<Request> requests = server.requests().stream()
                .filter(request -> request.path().startsWith("/v1/payments"))
                .toList();

        assertThat(requests).hasSize(3).allSatisfy(request -> {
            String template = request.path()
                    .replaceFirst("payouts/\\w+$", "payouts/{id}")
                    .replaceFirst("item/\\w+", "item/{payout_item_id}");
            JsonNode operation =
                    spec.path("paths").path(template).path(request.method().toLowerCase(Locale.ROOT));
            assertThat(operation.isObject()).as(template).isTrue();
            List<String> parameters = new ArrayList<>();
            operation
                    .path("parameters")
                    .forEach(parameter -> parameters.add((parameter.has("$ref")
                                    ? spec.at(parameter.get("$ref").asText().substring(1))
                                    : parameter)
                            .path("name")
                            .asText()));
            assertThat(parameters).containsAll(request.query().keySet());
        });
        String body = requests.get(0).body();
        assertThat(faults(spec, body)).isEmpty();
        assertThat(faults(spec, body.replace("\"9.87\"", "9.87"))).isNotEmpty();
        assertThat(faults(spec, body.replace("sender_item_id", "item_id"))).isNotEmpty();
    }

    /** Stricter than the file, which lets a misspelt field pass. */
    private static Set<ValidationMessage> faults(ObjectNode spec, String body) throws IOException {
        ObjectNode schema = Json.MAPPER.createObjectNode().put("$ref", "#/definitions/create_payout_request");
        JsonNode definitions = Json.MAPPER.readTree(
                spec.at("/components/schemas").toString().replace("#/components/schemas/", "#/definitions/"));
        definitions.forEach(definition -> ((ObjectNode) definition).put("additionalProperties", false));
        schema.set("definitions", definitions);
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4)
                .getSchema(schema)
                .validate(Json.MAPPER.readTree(body));
    }

    private String send(List<Order> orders) {
        return ((Accepted) payPal.send("run", orders)).batchId();
    }

    private PayPal client(Outbound through, String secret) {
        return new PayPal(
                through,
                TestSettings.of(Map.of(
                        "nstar.paypal.url",
                        server.url(),
                        "nstar.paypal.client-id",
                        PayPalDouble.CLIENT_ID,
                        "nstar.paypal.client-secret",
                        secret)));
    }

    private static Order order(int number, Money amount) {
        return new Order("nstar-" + number, Destination.payPal(ADA), amount);
    }
}
