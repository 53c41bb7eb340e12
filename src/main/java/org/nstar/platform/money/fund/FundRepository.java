package org.nstar.platform.money.fund;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class FundRepository implements PanacheRepository<FundEntity> {}
