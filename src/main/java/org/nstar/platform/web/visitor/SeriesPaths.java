package org.nstar.platform.web.visitor;

import jakarta.enterprise.context.ApplicationScoped;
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
}
