package org.nstar.platform.web.visitor;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.TreeMap;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.PublishedRounds;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.time.ProductClock;

/** Reads where a question's forecast stands. */
@ApplicationScoped
class LatestForecasts {
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final PublishedRounds published;
    private final ProductClock clock;

    LatestForecasts(SeriesCatalog catalog, Observations observations, PublishedRounds published, ProductClock clock) {
        this.catalog = catalog;
        this.observations = observations;
        this.published = published;
        this.clock = clock;
    }

    /** With so many of its latest published rounds. */
    LatestForecast of(Question question, int rounds) {
        return of(question, published.latest(question, rounds));
    }

    LatestForecast of(Question question, List<PublishedRound> newestFirst) {
        Wording wording = wording(question);
        return new LatestForecast(
                question,
                wording,
                observations
                        .asOf(question.subject().seriesId(), clock.now())
                        .map(wording::pastOutcomes)
                        .orElseGet(TreeMap::new),
                newestFirst,
                published.nextPublication(question.id()));
    }

    Wording wording(Question question) {
        return Wording.of(question.subject(), catalog.get(question.subject().seriesId()));
    }
}
