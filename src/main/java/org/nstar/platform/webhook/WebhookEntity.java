package org.nstar.platform.webhook;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A row of {@code webhook}. Its address and secrets are sealed. The courier notes its attempts in SQL, as they are no edits. */
@Entity
@Table(name = "webhook")
@DynamicUpdate
class WebhookEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    String name;
    String address;
    String host;
    String[] events;
    String secret;

    @Nullable
    String oldSecret;

    @Nullable
    Instant oldSecretUntil;

    @Nullable
    String disabledReason;

    @Nullable
    Instant lastAttemptAt;

    @Nullable
    String lastError;

    Webhook info() {
        return new Webhook(
                id,
                name,
                host,
                List.of(events),
                Optional.ofNullable(disabledReason),
                Optional.ofNullable(lastAttemptAt),
                Optional.ofNullable(lastError));
    }
}
