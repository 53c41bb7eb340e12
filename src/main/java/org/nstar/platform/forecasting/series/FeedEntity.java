package org.nstar.platform.forecasting.series;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A row of {@code feed}. A poll notes its success in SQL, as that is no edit. */
@Entity
@Table(name = "feed")
@DynamicUpdate
class FeedEntity {
    @Id
    Long seriesId;

    @Version
    int rowVersion;

    /** Sealed JSON. */
    String settings;

    String origin;
    int everyMinutes;
    Instant lastSuccessAt;

    @Nullable
    String fallback;
}
