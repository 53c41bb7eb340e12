package org.nstar.connector.paypal;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.nstar.platform.money.payout.PayoutProvider.Unavailable;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** Signed-in requests to PayPal. None is repeated, except once with a new token after the old one was turned away. */
final class PayPalApi {
    private static final Duration RENEW_EARLY = Duration.ofMinutes(5);

    private static final Map<String, String> CAUSES = Map.of(
            "INSUFFICIENT_FUNDS", "your PayPal balance in this currency is too low",
            "REQUIRED_SCOPE_MISSING", "Payouts is not enabled for this PayPal app",
            "RECEIVER_UNREGISTERED", "the address has no PayPal account");

    private final Outbound outbound;
    private final String url;
    private final String credentials;
    private String token = "";
    private Instant renewAt = Instant.MIN;

    PayPalApi(Outbound outbound, String url, String clientId, String secret) {
        this.outbound = outbound;
        this.url = url.replaceAll("/+$", "");
        this.credentials =
                Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Makes one request.
     *
     * @throws Unavailable if signing in failed, so that the request was certainly not carried out
     * @throws OutboundException if the request got no reply
     */
    Reply call(String method, String path, Map<String, String> headers, String json) {
        Reply reply = callOnce(method, path, headers, json);
        if (reply.status() != 401) {
            return reply;
        }
        forgetToken();
        return callOnce(method, path, headers, json);
    }

    /** Only PayPal's code for an error is kept: its free text may quote an address. */
    static String code(JsonNode error) {
        String name = error.path("name").asText();
        return name.matches("[A-Z0-9_]{1,80}") ? name : "";
    }

    static String describe(Reply reply) {
        return ("PayPal answered " + reply.status() + " " + explained(code(reply.json()))).strip() + ".";
    }

    static String explained(String code) {
        return CAUSES.containsKey(code) ? code + ": " + CAUSES.get(code) : code;
    }

    static Duration delay(Reply reply) {
        return reply.retryAfter().orElse(Duration.ZERO);
    }

    private Reply callOnce(String method, String path, Map<String, String> headers, String json) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Authorization", "Bearer " + token());
        all.put("Content-Type", "application/json");
        return outbound.send(method, URI.create(url + path), all, json);
    }

    private synchronized void forgetToken() {
        renewAt = Instant.MIN;
    }

    private synchronized String token() {
        if (Instant.now().isAfter(renewAt)) {
            JsonNode grant = signIn();
            token = grant.path("access_token").asText();
            renewAt =
                    Instant.now().plusSeconds(grant.path("expires_in").asLong()).minus(RENEW_EARLY);
        }
        return token;
    }

    /** Throws {@link Unavailable} if that fails. */
    JsonNode signIn() {
        Reply reply;
        try {
            reply = outbound.send(
                    "POST",
                    URI.create(url + "/v1/oauth2/token"),
                    Map.of(
                            "Authorization",
                            "Basic " + credentials,
                            "Content-Type",
                            "application/x-www-form-urlencoded"),
                    "grant_type=client_credentials");
        } catch (OutboundException e) {
            throw new Unavailable(String.valueOf(e.getMessage()), Duration.ZERO);
        }
        if (reply.status() == 401) {
            throw new Unavailable(
                    "PayPal does not accept NSTAR_PAYPAL_CLIENT_ID and NSTAR_PAYPAL_CLIENT_SECRET.", Duration.ZERO);
        }
        if (!reply.succeeded() || !reply.json().hasNonNull("access_token")) {
            throw new Unavailable("Signing in failed: " + describe(reply), delay(reply));
        }
        return reply.json();
    }
}
