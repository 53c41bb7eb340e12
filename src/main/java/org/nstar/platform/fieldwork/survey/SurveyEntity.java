package org.nstar.platform.fieldwork.survey;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;

/** The columns of {@code survey} that operators set. The workflow has the others. */
@Entity
@Table(name = "survey")
@DynamicUpdate
class SurveyEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    String key;
    long fundId;

    @Enumerated(EnumType.STRING)
    Frequency frequency;

    boolean isSingle;

    @ColumnTransformer(write = "?::jsonb")
    @Nullable
    String scope;

    boolean isPublic;
    int version;
    String title;
    Instant createdAt;
}
