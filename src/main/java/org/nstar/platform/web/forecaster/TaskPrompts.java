package org.nstar.platform.web.forecaster;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.engine.series.Series;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.workflow.KnownData;

/** Gathers what a round puts before people: its own terms, and the data that its machine had. */
@ApplicationScoped
class TaskPrompts {
    private final Rounds rounds;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final KnownData known;

    TaskPrompts(Rounds rounds, Questions questions, SeriesCatalog catalog, KnownData known) {
        this.rounds = rounds;
        this.questions = questions;
        this.catalog = catalog;
        this.known = known;
    }

    /** The caller has made sure that the reader has a place in the round, or may take one. */
    TaskPrompt ofRound(long roundId) {
        Round round = rounds.get(roundId).forPublic();
        Question question = questions.get(round.questionId(), round.version());
        return of(question, known.history(question, round));
    }

    TaskPrompt of(Question question, Series history) {
        return new TaskPrompt(question, catalog.get(question.subject().seriesId()), history);
    }
}
