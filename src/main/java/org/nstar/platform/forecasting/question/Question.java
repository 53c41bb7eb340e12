package org.nstar.platform.forecasting.question;

import java.util.Currency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.money.fund.Fund;

/** One number that is forecast again and again, under one version of its survey's terms. */
public record Question(long id, String key, String title, Subject subject, State state, Survey survey) {
    /** One that is not saved yet, in a survey of its own. */
    public static Question draft(Subject subject, Survey survey) {
        return new Question(0, survey.key(), survey.title(), subject, State.ACTIVE, survey);
    }

    public Terms terms() {
        return survey.terms();
    }

    public int version() {
        return survey.version();
    }

    public boolean isPublic() {
        return survey.isPublic();
    }

    public Fund fund() {
        return survey.fund();
    }

    public Currency currency() {
        return survey.fund().currency();
    }

    /** This draft as an edit of a saved question, whose rounds and panels are then its evidence. */
    public Question inPlaceOf(long savedId) {
        return new Question(savedId, key, title, subject, state, survey);
    }

    public Question withTerms(Terms others) {
        return new Question(id, key, title, subject, state, survey.withTerms(others));
    }

    /** Only an active question opens rounds. Those that are under way go on in every state. */
    public enum State {
        ACTIVE,
        PAUSED,
        ARCHIVED
    }

    /** What is forecast. It never changes, so that all of a question's rounds can be compared. */
    public record Subject(long seriesId, Target target, int horizon) {
        /** The period of the series whose release completes the outcome. */
        public Period lastPeriod(Period origin) {
            return target.lastPeriod(origin, horizon);
        }
    }
}
