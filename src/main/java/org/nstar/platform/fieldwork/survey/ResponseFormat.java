package org.nstar.platform.fieldwork.survey;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nstar.engine.Words;
import org.nstar.engine.distribution.Bins;
import org.nstar.engine.distribution.Levels;
import org.nstar.format.table.Text;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;

/**
 * What people are asked to say of each number.
 *
 * @param levels of the quantiles, rising
 * @param edges between the bins, in the unit that people are asked in; with none, each round chooses its own
 * @param edgesBySeries in place of {@code edges}, by a series' label in the survey, or its key
 * @param scoresDistribution whether a bonus is for the whole distribution, and not for the number alone
 */
public record ResponseFormat(
        Kind kind,
        List<Double> levels,
        List<Double> edges,
        Map<String, List<Double>> edgesBySeries,
        boolean scoresDistribution) {
    public static final List<Double> USUAL_LEVELS = List.of(0.1, 0.25, 0.5, 0.75, 0.9);

    public static final ResponseFormat USUAL =
            new ResponseFormat(Kind.INTERVAL, USUAL_LEVELS, List.of(), Map.of(), false);

    /** What a survey starts with, so that its form has one field for each number. */
    public static final ResponseFormat NUMBER_ALONE =
            new ResponseFormat(Kind.NUMBER, USUAL_LEVELS, List.of(), Map.of(), false);

    private static final int MOST_POINTS = 25;

    public enum Kind {
        NUMBER,
        /** A number, and an 80% interval from those who wish to give one. */
        INTERVAL,
        QUANTILES,
        BINS;

        public String label() {
            return Words.label(this);
        }
    }

    public ResponseFormat {
        levels = List.copyOf(levels);
        edges = List.copyOf(edges);
        edgesBySeries = Collections.unmodifiableMap(new TreeMap<>(edgesBySeries));
    }

    /** Those that are scored, and exported to a hub. */
    public List<Double> publishedLevels() {
        return kind == Kind.QUANTILES ? levels : Levels.DECILES;
    }

    /** Those of the series that goes by one of these names. */
    public List<Double> edgesOf(List<String> names) {
        return edgesBySeries.entrySet().stream()
                .filter(own -> names.stream().anyMatch(own.getKey()::equalsIgnoreCase))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(edges);
    }

    /** Refuses edges for a series that the survey does not have. */
    public void checkNames(List<SurveyItem> items) {
        for (String name : edgesBySeries.keySet()) {
            if (items.stream()
                    .noneMatch(item -> name.equalsIgnoreCase(item.label())
                            || name.equalsIgnoreCase(item.series().key()))) {
                throw Refusal.invalid(
                        "binEdges",
                        "There are edges for " + Text.quote(name) + ", which is not among the survey's series: "
                                + Text.list(
                                        items.stream().map(SurveyItem::label).toList()) + ".");
            }
        }
    }

    public boolean asksInterval() {
        return kind != Kind.NUMBER;
    }

    /** Refuses a format that could not be asked. */
    void check() {
        FieldChecks.within("levels", "The number of levels", levels.size(), 2, MOST_POINTS);
        levels.forEach(level -> FieldChecks.reading("levels", () -> Levels.checked(level)));
        if (!levels.stream().distinct().sorted().toList().equals(levels)) {
            throw Refusal.invalid("levels", "The levels must rise, as in 0.1, 0.5, 0.9.");
        }
        if (!edges.isEmpty()) {
            checkEdges(edges);
        }
        edgesBySeries.values().forEach(ResponseFormat::checkEdges);
        if (scoresDistribution && kind == Kind.NUMBER) {
            throw Refusal.invalid(
                    "bonusForDistribution", "A bonus for the whole distribution needs an interval, quantiles or bins.");
        }
    }

    private static void checkEdges(List<Double> edges) {
        FieldChecks.within("binEdges", "The number of edges", edges.size(), 2, MOST_POINTS);
        FieldChecks.reading("binEdges", () -> Bins.withOpenEnds(edges));
    }
}
