package org.nstar.platform.web.api.question;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.web.api.Fields;

@Schema(description = "What people are asked to say of each number. In an edit, whatever is left out stays as it is.")
public record ResponseFormatJson(
        @Schema(description = "number, interval (default), quantiles or bins.")
        Optional<String> kind,

        @Schema(description = "Of the quantiles, rising; default: 0.1, 0.25, 0.5, 0.75 and 0.9.")
        Optional<List<Double>> levels,

        @Schema(
                description =
                        "Between the bins, in the unit that people are asked in. The outer bins are open. With none, each round chooses its own.")
        Optional<List<Double>> binEdges,

        @Schema(description = "In place of `binEdges`, for single series.")
        Optional<List<SeriesEdgesJson>> binEdgesBySeries,

        @Schema(description = "Whether a bonus is by a proper score of the whole distribution.")
        Optional<Boolean> bonusForDistribution) {

    public record SeriesEdgesJson(
            @Schema(description = "The series' label in the survey, or its key.")
            String series,

            List<Double> edges) {}

    public static ResponseFormatJson of(ResponseFormat format) {
        return new ResponseFormatJson(
                Optional.of(format.kind().label()),
                Optional.of(format.levels()),
                Optional.of(format.edges()),
                Optional.of(format.edgesBySeries().entrySet().stream()
                        .map(own -> new SeriesEdgesJson(own.getKey(), own.getValue()))
                        .toList()),
                Optional.of(format.scoresDistribution()));
    }

    public ResponseFormat over(ResponseFormat before) {
        return new ResponseFormat(
                kind.map(label -> Fields.choice("responses.kind", label, ResponseFormat.Kind.class))
                        .orElse(before.kind()),
                levels.orElse(before.levels()),
                binEdges.orElse(before.edges()),
                binEdgesBySeries
                        .map(all -> all.stream()
                                .collect(Collectors.toMap(
                                        SeriesEdgesJson::series, SeriesEdgesJson::edges, (first, last) -> last)))
                        .orElse(before.edgesBySeries()),
                bonusForDistribution.orElse(before.scoresDistribution()));
    }
}
