package org.nstar.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.format.Json;
import org.nstar.platform.money.Money;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.LoopbackServer.Response;

/** PayPal Payouts on loopback. It keeps its own books, so that a test can ask what was really paid. */
public final class PayPalDouble implements AutoCloseable {
    public static final String CLIENT_ID = "paypal-client";
    public static final String SECRET = "paypal-secret-of-the-tests";

    private static final String BATCHES = "/v1/payments/payouts";
    private static final String PAYOUTS_SCOPE = "openid https://uri.paypal.com/payments/payouts";
    private static final Set<String> WITHOUT_DECIMALS = Set.of("HUF", "JPY", "TWD");
    private static PayPalDouble shared;

    /** What goes wrong with one request to create a batch. */
    public enum Fault {
        /** Pays, then answers more slowly than any client waits. */
        TIME_OUT_AFTER_PAYING,
        DROP_AFTER_PAYING,
        ERROR_AFTER_PAYING,
        ERROR_BEFORE_PAYING,
        RATE_LIMIT,
        INSUFFICIENT_FUNDS,
        /** Accepts the batch, pays nothing, and later reports it as denied. */
        DENY,
        /** Accepts the batch, and then fails each payment for lack of funds. */
        RUN_OUT_OF_FUNDS,
        /** Answers a repeat with the first 201, and not with a 400. */
        REPLAY
    }

    private static final class Item {
        String id;
        String batchId;
        JsonNode order;
        String status;
        String error;

        String receiver() {
            return order.path("receiver").asText();
        }
    }

    private record Batch(String id, String reference, boolean denied, List<Item> items) {}

    private final LoopbackServer server = new LoopbackServer();
    private final Queue<Fault> faults = new ArrayDeque<>();
    private final Map<String, Batch> batches = new LinkedHashMap<>();
    private final Map<String, Batch> remembered = new HashMap<>();
    private final Map<String, String> statusFor = new HashMap<>();
    private final Set<String> claimsFirst = new HashSet<>();
    private String token = UUID.randomUUID().toString();
    private String scope = PAYOUTS_SCOPE;
    private int pageSize = 1000;
    private int failingLookUps;

    public PayPalDouble() {
        server.answer(this::answer);
    }

    /** The one that every {@link PlatformTest} pays through. It is reset before each test. */
    public static synchronized PayPalDouble shared() {
        if (shared == null) {
            shared = new PayPalDouble();
        }
        return shared;
    }

    public String url() {
        return server.address("").toString();
    }

    /** The variables that make an nstar process pay here. */
    public Map<String, String> environment() {
        return Map.of(
                "NSTAR_PAYPAL_URL",
                url(),
                "NSTAR_PAYPAL_CLIENT_ID",
                CLIENT_ID,
                "NSTAR_PAYPAL_CLIENT_SECRET",
                SECRET,
                "NSTAR_OUTBOUND_ALLOW_PRIVATE",
                "true");
    }

    public synchronized void reset() {
        faults.clear();
        batches.clear();
        remembered.clear();
        statusFor.clear();
        claimsFirst.clear();
        scope = PAYOUTS_SCOPE;
        pageSize = 1000;
        failingLookUps = 0;
    }

    /** One for each of the next requests to create a batch. */
    public synchronized void next(Fault... next) {
        faults.addAll(List.of(next));
    }

    /** The status, such as FAILED or UNCLAIMED, that new payments to this address get in place of SUCCESS. */
    public synchronized void willEnd(String receiver, String status) {
        statusFor.put(receiver, status);
    }

    /** Changes the status of the newest payment to this address. */
    public synchronized void change(String receiver, String status) {
        items().filter(item -> item.receiver().equals(receiver))
                .reduce((older, newer) -> newer)
                .orElseThrow()
                .status = status;
    }

    /** The person claims their money just before a request to cancel it arrives. */
    public synchronized void claimsJustInTime(String receiver) {
        claimsFirst.add(receiver);
    }

    /** Thirty days pass, so that a repeated {@code sender_batch_id} pays again. */
    public synchronized void forgetReferences() {
        remembered.clear();
    }

    public synchronized void withholdPayoutsScope() {
        scope = "openid";
    }

    public synchronized void expireToken() {
        token = UUID.randomUUID().toString();
    }

    public synchronized void pageSize(int items) {
        pageSize = items;
    }

    public synchronized void rateLimitLookUps(int count) {
        failingLookUps = count;
    }

    /** What each address has received and kept, in major units. */
    public synchronized Map<String, BigDecimal> paid() {
        return items().filter(item -> item.status.equals("SUCCESS"))
                .collect(Collectors.toMap(
                        Item::receiver,
                        item -> new BigDecimal(item.order.at("/amount/value").asText()),
                        BigDecimal::add));
    }

    /** All that has reached people, with the fees on it, in minor units. */
    public synchronized long centsCharged() {
        return items().filter(item -> item.status.equals("SUCCESS"))
                .mapToLong(item -> new BigDecimal(item.order.at("/amount/value").asText())
                                .unscaledValue()
                                .longValue()
                        + 25)
                .sum();
    }

    /** Every unclaimed payment is claimed, or else comes back. */
    public synchronized void endUnclaimed(boolean claimed) {
        items().filter(item -> item.status.equals("UNCLAIMED"))
                .forEach(item -> item.status = claimed ? "SUCCESS" : "RETURNED");
    }

    public synchronized List<String> batchIds() {
        return List.copyOf(batches.keySet());
    }

    /** Every request since the start; {@link #reset()} keeps them. */
    public List<Request> requests() {
        return server.requests();
    }

    @Override
    public void close() {
        server.close();
    }

    private synchronized Response answer(Request request) {
        String path = request.path();
        String authorization = request.headers().getOrDefault("authorization", "");
        if (path.equals("/v1/oauth2/token")) {
            String expected =
                    Base64.getEncoder().encodeToString((CLIENT_ID + ":" + SECRET).getBytes(StandardCharsets.UTF_8));
            return authorization.equals("Basic " + expected)
                            && request.headers().get("content-type").startsWith("application/x-www-form-urlencoded")
                            && request.body().equals("grant_type=client_credentials")
                    ? json(
                            200,
                            Map.of("access_token", token, "token_type", "Bearer", "expires_in", 32400, "scope", scope))
                    : json(401, Map.of("error", "invalid_client"));
        }
        if (!authorization.equals("Bearer " + token)) {
            return error(401, "AUTHENTICATION_FAILURE");
        }
        if (path.equals(BATCHES)) {
            return create(Json.read(request.body(), JsonNode.class), faults.poll());
        }
        if (path.startsWith(BATCHES + "-item/") && path.endsWith("/cancel")) {
            return cancel(path.split("/", -1)[4]);
        }
        Batch batch = batches.get(path.substring(path.lastIndexOf('/') + 1));
        return batch == null ? error(404, "INVALID_RESOURCE_ID") : show(batch, request.query());
    }

    private Response create(JsonNode request, Fault fault) {
        if (fault == Fault.RATE_LIMIT) {
            return error(429, "RATE_LIMIT_REACHED");
        } else if (fault == Fault.ERROR_BEFORE_PAYING) {
            return error(500, "INTERNAL_ERROR");
        } else if (fault == Fault.INSUFFICIENT_FUNDS) {
            return error(422, "INSUFFICIENT_FUNDS");
        }
        String reference = request.at("/sender_batch_header/sender_batch_id").asText();
        if (remembered.containsKey(reference)) {
            return fault == Fault.REPLAY ? created(remembered.get(reference)) : repeated(remembered.get(reference));
        }
        Batch batch = new Batch(newId(), reference, fault == Fault.DENY, new ArrayList<>());
        for (JsonNode order : request.path("items")) {
            if (!isWellFormed(order)) {
                return error(400, "VALIDATION_ERROR");
            }
            Item item = new Item();
            item.id = newId();
            item.batchId = batch.id();
            item.order = order;
            item.status = statusFor.getOrDefault(item.receiver(), "SUCCESS");
            if (fault == Fault.RUN_OUT_OF_FUNDS) {
                item.status = "FAILED";
                item.error = "INSUFFICIENT_FUNDS";
            }
            if (!batch.denied()) {
                batch.items().add(item);
            }
        }
        batches.put(batch.id(), batch);
        remembered.put(reference, batch);
        if (fault == Fault.DROP_AFTER_PAYING) {
            throw new IllegalStateException("The server closes the connection of a handler that throws");
        }
        if (fault == Fault.ERROR_AFTER_PAYING) {
            return Response.of(504, "<html>Gateway Timeout</html>");
        }
        return fault == Fault.TIME_OUT_AFTER_PAYING ? created(batch).trickling(Duration.ofSeconds(1)) : created(batch);
    }

    private static boolean isWellFormed(JsonNode order) {
        JsonNode value = order.at("/amount/value");
        String currency = order.at("/amount/currency").asText();
        int decimals = WITHOUT_DECIMALS.contains(currency)
                ? 0
                : Currency.getInstance(currency).getDefaultFractionDigits();
        return order.path("receiver").asText().matches("[^@\\s]+@[^@\\s]+")
                && value.isTextual()
                && value.asText().matches(decimals == 0 ? "\\d+" : "\\d+(\\.\\d{1," + decimals + "})?");
    }

    private Response show(Batch batch, Map<String, String> query) {
        if (failingLookUps > 0) {
            failingLookUps--;
            return error(429, "RATE_LIMIT_REACHED");
        }
        int size = Math.min(pageSize, Integer.parseInt(query.getOrDefault("page_size", "1000")));
        long skipped = (Long.parseLong(query.getOrDefault("page", "1")) - 1) * size;
        boolean pending = batch.items().stream().anyMatch(item -> item.status.equals("PENDING"));
        Map<String, Object> body = new HashMap<>();
        body.put("batch_header", header(batch, batch.denied() ? "DENIED" : pending ? "PROCESSING" : "SUCCESS"));
        body.put(
                "items",
                batch.items().stream()
                        .skip(skipped)
                        .limit(size)
                        .map(PayPalDouble::describe)
                        .toList());
        if ("true".equals(query.get("total_required"))) {
            body.put("total_pages", (batch.items().size() + size - 1) / size);
        }
        return json(200, body);
    }

    private Response cancel(String itemId) {
        Item item = items().filter(candidate -> candidate.id.equals(itemId))
                .findFirst()
                .orElseThrow();
        if (claimsFirst.remove(item.receiver())) {
            item.status = "SUCCESS";
        }
        if (!item.status.equals("UNCLAIMED")) {
            return error(400, "ITEM_INCORRECT_STATUS");
        }
        item.status = "RETURNED";
        return json(200, describe(item));
    }

    /** Every payment costs 25 minor units. */
    private static Map<String, Object> describe(Item item) {
        String currency = item.order.at("/amount/currency").asText();
        Map<String, Object> body = new HashMap<>(Map.of(
                "payout_item_id", item.id,
                "payout_batch_id", item.batchId,
                "transaction_status", item.status,
                "payout_item_fee",
                        Map.of(
                                "currency",
                                currency,
                                "value",
                                Money.of(25, currency).major().toPlainString()),
                "payout_item", item.order));
        if (item.status.equals("UNCLAIMED") || item.status.equals("RETURNED")) {
            body.put(
                    "errors", Map.of("name", "RECEIVER_UNREGISTERED", "message", item.receiver() + " is unregistered"));
        } else if (item.status.equals("FAILED") && item.error != null) {
            body.put("errors", Map.of("name", item.error, "message", "See the name."));
        }
        return body;
    }

    private static Map<String, Object> header(Batch batch, String status) {
        return Map.of(
                "payout_batch_id",
                batch.id(),
                "batch_status",
                status,
                "sender_batch_header",
                Map.of("sender_batch_id", batch.reference()));
    }

    private static Response created(Batch batch) {
        return json(201, Map.of("batch_header", header(batch, "PENDING")));
    }

    /** As at PayPal, the link is not to the host that was asked. */
    private static Response repeated(Batch batch) {
        Map<String, Object> detail = Map.of(
                "field", "SENDER_BATCH_ID",
                "issue", "Batch with given sender_batch_id already exists",
                "link", List.of(Map.of("href", "https://paypal.invalid" + BATCHES + "/" + batch.id(), "rel", "self")));
        return json(400, Map.of("name", "USER_BUSINESS_ERROR", "details", List.of(detail)));
    }

    private Stream<Item> items() {
        return batches.values().stream().flatMap(batch -> batch.items().stream());
    }

    private static String newId() {
        return UUID.randomUUID().toString().replace("-", "").substring(0, 13).toUpperCase(Locale.ROOT);
    }

    private static Response error(int status, String name) {
        return json(status, Map.of("name", name, "message", "See the name.", "debug_id", newId()));
    }

    private static Response json(int status, Object body) {
        return Response.of(status, Json.write(body)).withHeader("Content-Type", "application/json");
    }
}
