package org.nstar.platform.webhook;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class WebhookRepository implements PanacheRepository<WebhookEntity> {}
