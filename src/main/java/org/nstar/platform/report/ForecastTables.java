package org.nstar.platform.report;

import static org.nstar.format.export.Column.Type.DATETIME;
import static org.nstar.format.export.Column.Type.INTEGER;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.format.export.Cells;
import org.nstar.format.export.Column;
import org.nstar.format.export.TidyTable;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.forecasting.round.PublishedRound;

/** All of a survey's forecasts as one table, with the numbers that its pages show. */
@ApplicationScoped
public class ForecastTables {
    private static final List<Column> COLUMNS = List.of(
            STRING.named("series", "As the survey's files call it."),
            STRING.named("target", "What is forecast of it, such as level or year-mean."),
            INTEGER.named(
                    "horizon",
                    "Periods from the origin; for a calendar target, years from the current one, which is 1."),
            STRING.named("origin", "The last period that was known."),
            STRING.named("period", "The period or year that is forecast."),
            STRING.named("unit", "Of the numbers in this row."),
            NUMBER.named("forecast", "As published."),
            NUMBER.named("low", "The lower end of its 80% interval."),
            NUMBER.named("high", "Its upper end."),
            NUMBER.named("machine", "The machine's forecast."),
            INTEGER.named("responses", "How many answers went into the forecast."),
            NUMBER.named("outcome", "Once it is known."),
            DATETIME.named("published_at", "When it was published."),
            STRING.named("question", "The key of its question."),
            INTEGER.named("bots", "How many of the answers came from bots."));

    private final SurveyForecasts forecasts;

    ForecastTables(SurveyForecasts forecasts) {
        this.forecasts = forecasts;
    }

    /** Those of one wave, or else each series' latest. */
    public TidyTable of(Survey survey, Optional<Long> waveId) {
        List<Double> levels = survey.terms().responses().publishedLevels();
        return new TidyTable(
                "forecasts",
                "The published forecasts of " + survey.title() + ".",
                Stream.concat(
                                COLUMNS.stream(),
                                levels.stream()
                                        .map(level -> NUMBER.named(
                                                "q" + Figures.plain(level),
                                                "The quantile at " + Figures.plain(level) + ".")))
                        .toList(),
                List.of("question"),
                cells -> {
                    for (Iterator<ItemForecasts> items =
                                    forecasts.all(survey, waveId).iterator();
                            items.hasNext(); ) {
                        ItemForecasts item = items.next();
                        for (ItemForecasts.Published number : item.numbers()) {
                            write(item.item(), number, levels, cells);
                        }
                    }
                });
    }

    private static void write(SurveyItem item, ItemForecasts.Published number, List<Double> levels, Cells cells)
            throws IOException {
        PublishedRound round = number.round();
        cells.text(item.label());
        cells.text(number.wording().target().label());
        cells.whole(number.wording().horizon());
        cells.text(round.origin().toString());
        cells.text(round.targetPeriod().toString());
        cells.text(number.wording().unit());
        cells.number(round.mean());
        cells.number(round.low());
        cells.number(round.high());
        cells.number(round.machine());
        cells.whole(round.responses());
        cells.number(round.outcome());
        cells.time(round.publishedAt());
        cells.text(number.questionKey());
        cells.whole(round.bots());
        for (double level : levels) {
            cells.number(round.quantile(level));
        }
        cells.endRow();
    }
}
