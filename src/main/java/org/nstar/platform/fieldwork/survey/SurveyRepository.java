package org.nstar.platform.fieldwork.survey;

import io.quarkus.hibernate.orm.panache.PanacheRepository;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class SurveyRepository implements PanacheRepository<SurveyEntity> {}
