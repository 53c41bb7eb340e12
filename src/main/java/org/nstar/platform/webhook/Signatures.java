package org.nstar.platform.webhook;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.platform.db.Keys;

/** Secrets and signatures as the Standard Webhooks specification defines them. */
final class Signatures {
    private static final String SECRET_PREFIX = "whsec_";
    private static final SecureRandom RANDOM = new SecureRandom();

    private Signatures() {}

    static String newSecret() {
        byte[] key = new byte[32];
        RANDOM.nextBytes(key);
        return SECRET_PREFIX + Base64.getEncoder().encodeToString(key);
    }

    /** The headers of one attempt, with a signature for each secret. */
    static Map<String, String> headers(String id, Instant sentAt, String body, List<String> secrets) {
        String timestamp = Long.toString(sentAt.getEpochSecond());
        String signatures = secrets.stream()
                .map(secret -> Base64.getDecoder().decode(secret.substring(SECRET_PREFIX.length())))
                .map(key -> Keys.hmac(key, id + "." + timestamp + "." + body))
                .map(mac -> "v1," + Base64.getEncoder().encodeToString(mac))
                .collect(Collectors.joining(" "));
        return Map.of("webhook-id", id, "webhook-timestamp", timestamp, "webhook-signature", signatures);
    }
}
