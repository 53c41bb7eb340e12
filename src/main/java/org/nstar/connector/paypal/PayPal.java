package org.nstar.connector.paypal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.nstar.format.Json;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.Method;
import org.nstar.platform.money.payout.Payment;
import org.nstar.platform.money.payout.PayoutProvider;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** PayPal Payouts, version 1. */
@Singleton
public final class PayPal implements PayoutProvider {
    private static final String BATCHES = "/v1/payments/payouts";
    private static final Pattern ID = Pattern.compile("[\\w-]{1,64}");
    private static final Set<Integer> REFUSALS = Set.of(400, 403, 422);
    private static final int MOST_PAGES = 1000;

    private static final String PAYOUTS_SCOPE = "https://uri.paypal.com/payments/payouts";

    private final String url;
    private final PayPalApi api;
    private final boolean configured;

    public PayPal(Outbound outbound, Config settings) {
        Optional<String> clientId = settings.getOptionalValue("nstar.paypal.client-id", String.class);
        Optional<String> secret = settings.getOptionalValue("nstar.paypal.client-secret", String.class);
        this.url = settings.getOptionalValue("nstar.paypal.url", String.class).orElse("https://api-m.paypal.com");
        this.api = new PayPalApi(outbound, url, clientId.orElse(""), secret.orElse(""));
        this.configured = clientId.isPresent() && secret.isPresent();
    }

    /** Signs in, and does nothing more. */
    public CheckResult check() {
        String name = method().label();
        if (!configured) {
            return CheckResult.off(
                    name, "To pay through PayPal, set NSTAR_PAYPAL_CLIENT_ID and NSTAR_PAYPAL_CLIENT_SECRET.");
        }
        boolean isSandbox = url.contains("sandbox");
        try {
            if (!api.signIn().path("scope").asText().contains(PAYOUTS_SCOPE)) {
                return CheckResult.fails(
                        name,
                        "PayPal signs the app in, but does not let it use Payouts. Turn Payouts on for"
                                + " the app in PayPal's developer dashboard; a live account must apply for it.");
            }
            return CheckResult.works(
                    name,
                    "The app signs in and may use Payouts. Its balance is not checked."
                            + (isSandbox ? " This is the sandbox, so no real money moves." : ""));
        } catch (Unavailable e) {
            return CheckResult.fails(
                    name,
                    e.why() + " NSTAR_PAYPAL_URL names " + (isSandbox ? "the sandbox" : url)
                            + ", and the sandbox and the live service each have their own credentials.");
        }
    }

    @Override
    public Method method() {
        return Method.PAYPAL;
    }

    @Override
    public boolean isConfigured() {
        return configured;
    }

    @Override
    public Duration remembersFor() {
        return Duration.ofDays(30);
    }

    @Override
    public Answer send(String reference, List<Order> orders) {
        try {
            return answer(
                    api.call("POST", BATCHES, Map.of("PayPal-Request-Id", reference), request(reference, orders)));
        } catch (Unavailable e) {
            return new Postponed(e.why(), e.delay());
        } catch (OutboundException e) {
            return new Unanswered(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Optional<Batch> lookUp(String batchId) {
        List<Report> reports = new ArrayList<>();
        Reply opening = page(batchId, 1);
        if (opening.status() == 404 && !PayPalApi.code(opening.json()).isEmpty()) {
            return Optional.empty();
        }
        JsonNode first = body(opening);
        int pages = first.path("total_pages").asInt(1);
        if (pages > MOST_PAGES) {
            throw new Unavailable("PayPal lists more pages than a run can have.", Duration.ZERO);
        }
        for (int number = 1; number <= pages; number++) {
            (number == 1 ? first : body(page(batchId, number)))
                    .path("items")
                    .forEach(item -> reports.add(report(item)));
        }
        JsonNode header = first.path("batch_header");
        String status = header.path("batch_status").asText();
        return Optional.of(new Batch(
                header.at("/sender_batch_header/sender_batch_id").asText(),
                status.equals("DENIED") || status.equals("CANCELED"),
                status.equals("SUCCESS"),
                reports));
    }

    @Override
    public Report cancel(String itemId) {
        if (!ID.matcher(itemId).matches()) {
            throw new Unavailable("PayPal gave no id for an unclaimed payment.", Duration.ZERO);
        }
        return report(body(ask("POST", BATCHES + "-item/" + itemId + "/cancel")));
    }

    private Reply page(String batchId, int number) {
        return ask("GET", BATCHES + "/" + batchId + "?page=" + number + "&page_size=1000&total_required=true");
    }

    private Reply ask(String method, String path) {
        try {
            return api.call(method, path, Map.of(), "");
        } catch (OutboundException e) {
            throw new Unavailable(String.valueOf(e.getMessage()), Duration.ZERO);
        }
    }

    private static JsonNode body(Reply reply) {
        JsonNode body = reply.json();
        if (!reply.succeeded() || !body.isObject()) {
            throw new Unavailable(PayPalApi.describe(reply), PayPalApi.delay(reply));
        }
        return body;
    }

    private static String request(String reference, List<Order> orders) {
        ObjectNode request = Json.MAPPER.createObjectNode();
        request.putObject("sender_batch_header")
                .put("sender_batch_id", reference)
                .put("email_subject", "Payment for your forecasts");
        ArrayNode items = request.putArray("items");
        for (Order order : orders) {
            items.addObject()
                    .put("recipient_type", "EMAIL")
                    .put("receiver", order.destination().account())
                    .put("sender_item_id", order.reference())
                    .put("note", "Thank you for your forecasts. Reference: " + order.reference())
                    .putObject("amount")
                    .put("value", value(order.amount()))
                    .put("currency", order.amount().currency().getCurrencyCode());
        }
        return request.toString();
    }

    /** PayPal refuses even ".00" in a currency that it takes only whole. */
    private static String value(Money amount) {
        boolean takesDecimals =
                Method.PAYPAL.payable(new Money(1, amount.currency())).minor() == 1;
        return (takesDecimals ? amount.major() : amount.major().stripTrailingZeros()).toPlainString();
    }

    private static Answer answer(Reply reply) {
        JsonNode body = reply.json();
        if (reply.succeeded()) {
            return accepted(body.at("/batch_header/payout_batch_id").asText());
        }
        // A repeat is refused under a generic name, with a link to the first batch.
        for (JsonNode detail : body.path("details")) {
            if (detail.path("field").asText().equalsIgnoreCase("SENDER_BATCH_ID")) {
                String link = detail.at("/link/0/href").asText();
                return accepted(link.substring(link.lastIndexOf('/') + 1));
            }
        }
        if (reply.status() == 401 || reply.status() == 429) {
            return new Postponed(PayPalApi.describe(reply), PayPalApi.delay(reply));
        }
        return REFUSALS.contains(reply.status()) && !PayPalApi.code(body).isEmpty()
                ? new Refused(PayPalApi.describe(reply))
                : new Unanswered(PayPalApi.describe(reply));
    }

    private static Answer accepted(String batchId) {
        return ID.matcher(batchId).matches()
                ? new Accepted(batchId)
                : new Unanswered("PayPal has the run, but gave no id for it.");
    }

    private static Report report(JsonNode item) {
        String status = item.path("transaction_status").asText();
        Payment.State state = switch (status) {
            case "SUCCESS" -> Payment.State.PAID;
            case "PENDING", "ONHOLD" -> Payment.State.SENT;
            case "UNCLAIMED" -> Payment.State.UNCLAIMED;
            case "FAILED" -> Payment.State.FAILED;
            case "RETURNED", "REFUNDED", "REVERSED" -> Payment.State.RETURNED;
            // Also BLOCKED, of which PayPal does not say whether the money comes back.
            default -> Payment.State.UNKNOWN;
        };
        String code = PayPalApi.code(item.path("errors"));
        String reason = code.isEmpty() && status.matches("[A-Z_]{1,36}") ? status : code;
        return new Report(
                item.at("/payout_item/sender_item_id").asText(),
                item.path("payout_item_id").asText(),
                state,
                fee(item.path("payout_item_fee")),
                state == Payment.State.PAID || reason.isEmpty() ? "" : "PayPal says " + PayPalApi.explained(reason),
                code.startsWith("RECEIVER_") || status.equals("RETURNED"));
    }

    /** A fee that cannot be read must not hold up the news of its payment. */
    private static Optional<Money> fee(JsonNode fee) {
        try {
            Currency currency = Money.currency("fee", fee.path("currency").asText());
            return Optional.of(
                    Money.given("fee", new BigDecimal(fee.path("value").asText()), currency));
        } catch (Refusal | NumberFormatException unreadable) {
            return Optional.empty();
        }
    }
}
