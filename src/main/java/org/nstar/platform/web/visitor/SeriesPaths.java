package org.nstar.platform.web.visitor;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.report.ItemForecasts;
import org.nstar.platform.report.PanelFigures;
import org.nstar.platform.report.SurveyForecasts;
import org.nstar.platform.time.ProductClock;

/** Gathers the {@link SeriesPath}s of a survey's pages. */
@ApplicationScoped
public class SeriesPaths {
    private static final int MOST_ALIKE = 1000;

    private final SurveyForecasts forecasts;
    private final PanelFigures figures;
    private final Observations observations;
    private final ProductClock clock;

    SeriesPaths(SurveyForecasts forecasts, PanelFigures figures, Observations observations, ProductClock clock) {
        this.forecasts = forecasts;
        this.figures = figures;
        this.observations = observations;
        this.clock = clock;
    }

    /** Of one wave, or else each series' latest. */
    public Page<SeriesPath> of(Survey survey, Optional<Long> waveId, String search, Page.Request page) {
        Page<ItemForecasts> items = forecasts.of(survey, waveId, search, page);
        Map<Long, PanelFigures.Summary> people = figures.of(survey, items.items());
        return items.map(
                item -> new SeriesPath(item, observations.asOf(item.item().seriesId(), clock.now()), people));
    }

    /** Of the series with that label, or else of the first. Empty where there is none. */
    Optional<SeriesPath> one(Survey survey, Optional<Long> waveId, String label) {
        return forecasts
                .of(survey, waveId, label, Page.Request.first(label.isEmpty() ? 1 : MOST_ALIKE))
                .items()
                .stream()
                .filter(item -> label.isEmpty() || item.item().label().equalsIgnoreCase(label))
                .findFirst()
                .map(item -> new SeriesPath(
                        item,
                        observations.asOf(item.item().seriesId(), clock.now()),
                        figures.of(survey, List.of(item))));
    }
}
