package org.nstar.platform.forecasting.series;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class FeedRepository implements PanacheRepository<FeedEntity> {}
