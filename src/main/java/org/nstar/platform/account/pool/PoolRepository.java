package org.nstar.platform.account.pool;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class PoolRepository implements PanacheRepository<PoolEntity> {}
