package org.nstar.connector.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.OutboundException;
import org.nstar.platform.outbound.Reply;

/** Asks the identity provider about itself, nstar's address and nstar's secret, and signs nobody in. */
final class SignInCheck {
    private static final String NAME = "Sign-in";

    private final Config settings;
    private final Outbound outbound;

    SignInCheck(Config settings, Outbound outbound) {
        this.settings = settings;
        this.outbound = outbound;
    }

    CheckResult run() {
        Optional<String> issuer = setting("nstar.oidc.url").map(url -> url.replaceFirst("/+$", ""));
        if (issuer.isEmpty()) {
            return CheckResult.off(
                    NAME,
                    "People sign in with passwords that nstar keeps. For an identity provider, set NSTAR_OIDC_URL.");
        }
        try {
            return ask(issuer.get());
        } catch (OutboundException | InvalidInputException e) {
            return CheckResult.fails(
                    NAME,
                    e.getMessage() + " Check NSTAR_OIDC_URL, and the addresses that the provider gives for itself.");
        }
    }

    private CheckResult ask(String issuer) {
        JsonNode provider = outbound.get(URI.create(issuer + "/.well-known/openid-configuration"))
                .json();
        if (!provider.hasNonNull("authorization_endpoint") || !provider.hasNonNull("token_endpoint")) {
            return CheckResult.fails(
                    NAME,
                    "No OpenID Connect provider answers at NSTAR_OIDC_URL. For Keycloak it ends in /realms/NAME.");
        }
        String client = setting("nstar.oidc.client").orElse("nstar");
        String back = setting("nstar.url").orElse("").replaceFirst("/+$", "") + "/sign-in/provider";
        if (!acceptsSecret(provider.path("token_endpoint").asText(), client, back)) {
            return CheckResult.fails(NAME, "The provider does not accept NSTAR_OIDC_CLIENT and NSTAR_OIDC_SECRET.");
        }
        if (!acceptsAddress(provider.path("authorization_endpoint").asText(), client, back)) {
            return CheckResult.fails(
                    NAME,
                    "The provider will not send people back to " + back
                            + ". Add that to the redirect addresses of its client '" + client
                            + "', or mend NSTAR_URL.");
        }
        return CheckResult.works(
                NAME,
                "The provider accepts the client '" + client + "', its secret, and " + back
                        + ". People's roles are not checked.");
    }

    /** A provider looks at the client before the code, so a made-up code is refused as such only if the client is right. */
    private boolean acceptsSecret(String endpoint, String client, String back) {
        String credentials =
                encode(client) + ":" + encode(setting("nstar.oidc.secret").orElse(""));
        Reply reply = outbound.send(
                "POST",
                outbound.address(endpoint),
                Map.of(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8)),
                        "Content-Type",
                        "application/x-www-form-urlencoded"),
                "grant_type=authorization_code&code=nstar-check&redirect_uri=" + encode(back));
        return reply.status() != 401
                && !Set.of("invalid_client", "unauthorized_client")
                        .contains(reply.json().path("error").asText());
    }

    /** Told to show no form, a provider redirects at once, unless it does not know the address. */
    private boolean acceptsAddress(String endpoint, String client, String back) {
        String query = "response_type=code&scope=openid&prompt=none&client_id=" + encode(client) + "&redirect_uri="
                + encode(back);
        return outbound.getOnce(outbound.address(endpoint + (endpoint.contains("?") ? "&" : "?") + query), Map.of())
                        .status()
                < 400;
    }

    private Optional<String> setting(String name) {
        return settings.getOptionalValue(name, String.class);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
