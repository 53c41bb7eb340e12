package org.nstar.platform.web.api.round;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.SeriesInfo;

/** What anyone who may know of a question is told. */
public record QuestionJson(
        String key,
        String title,
        String description,
        @Schema(description = "active, paused or archived.") String state,
        String seriesName,
        String seriesUnit,
        String frequency,

        @Schema(description = "level, change, percent-change or log-change (times 100).")
        String target,

        @Schema(description = "In periods of the series.") int horizon) {

    public static QuestionJson of(Question question, SeriesInfo series) {
        return new QuestionJson(
                question.key(),
                question.title(),
                question.terms().description(),
                Words.label(question.state()),
                series.name(),
                series.unit(),
                series.frequency().label(),
                question.subject().target().label(),
                question.subject().horizon());
    }
}
