package org.nstar.platform.forecasting.question;

import java.util.Currency;
import org.nstar.engine.series.Target;

/** What an operator sets up once, under one version of its terms. */
public record Question(
        long id,
        String key,
        Subject subject,
        Currency currency,
        State state,
        boolean isPublic,
        int version,
        Terms terms) {

    public String title() {
        return terms.title();
    }

    /** This draft as an edit of a saved question, whose rounds and panels are then its evidence. */
    public Question inPlaceOf(long savedId) {
        return new Question(savedId, key, subject, currency, state, isPublic, version, terms);
    }

    /** Only an active question opens rounds. Those that are under way go on in every state. */
    public enum State {
        ACTIVE,
        PAUSED,
        ARCHIVED
    }

    /** What is forecast. It never changes, so that all of a question's rounds can be compared. */
    public record Subject(long seriesId, Target target, int horizon) {}
}
