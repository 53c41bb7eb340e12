package org.nstar.platform.forecasting.series;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.nstar.engine.series.Frequency;

/** A row of {@code series}. Its revision is left unmapped, so that saving an edit can never set it back. */
@Entity
@Table(name = "series")
class SeriesEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String key;
    String name;
    String unit;

    @Enumerated(EnumType.STRING)
    Frequency frequency;

    @Column(name = "release_lag_days")
    int releaseLagDays;

    @Column(name = "created_at")
    Instant createdAt;

    SeriesInfo info() {
        return new SeriesInfo(id, key, name, unit, frequency, releaseLagDays);
    }
}
