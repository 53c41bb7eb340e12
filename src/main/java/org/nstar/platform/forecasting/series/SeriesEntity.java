package org.nstar.platform.forecasting.series;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import org.hibernate.annotations.DynamicUpdate;
import org.nstar.engine.series.Frequency;

/** A row of {@code series}. Its revision is left unmapped, so that saving an edit can never set it back. */
@Entity
@Table(name = "series")
@DynamicUpdate
class SeriesEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    String key;
    String name;
    String unit;

    @Enumerated(EnumType.STRING)
    Frequency frequency;

    int releaseLagDays;
    String credit = "";

    Instant createdAt;

    SeriesInfo info() {
        return new SeriesInfo(id, key, name, unit, frequency, releaseLagDays);
    }
}
