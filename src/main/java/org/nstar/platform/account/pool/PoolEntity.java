package org.nstar.platform.account.pool;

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

/** A row of {@code pool}. */
@Entity
@Table(name = "pool")
@DynamicUpdate
class PoolEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    String key;
    String name;

    @Enumerated(EnumType.STRING)
    Pool.Kind kind;

    @Enumerated(EnumType.STRING)
    Pool.Joining joining;

    String invitationCode;
    Instant createdAt;

    Pool info() {
        return new Pool(id, key, name, kind, joining);
    }
}
