package org.nstar.platform.forecasting.question;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Currency;
import org.nstar.engine.series.Target;

/** The columns of a question that operators set. {@link QuestionWatch} has the others. */
@Entity(name = "Question")
@Table(name = "question")
class QuestionEntity extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String key;
    long seriesId;

    @Enumerated(EnumType.STRING)
    Target target;

    int horizon;
    Currency currency;

    @Enumerated(EnumType.STRING)
    Question.State state;

    boolean isPublic;
    int version;
    String title;
    Instant createdAt;

    Question.Subject subject() {
        return new Question.Subject(seriesId, target, horizon);
    }
}
