package org.nstar.platform.web.operator.question;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.web.page.Form;

/** The fields in which an operator says what people are asked, in both directions. */
public final class ResponseFormatFields {
    private ResponseFormatFields() {}

    public static Form fill(Form form, ResponseFormat format) {
        List<String> lines = new ArrayList<>(format.edges().isEmpty() ? List.of() : List.of(written(format.edges())));
        format.edgesBySeries().forEach((series, edges) -> lines.add(series + ": " + written(edges)));
        return form.with("responseKind", format.kind())
                .with("levels", written(format.levels()))
                .with("binEdges", String.join("\n", lines))
                .with("bonusForDistribution", format.scoresDistribution());
    }

    public static ResponseFormat read(Form form) {
        Map<String, List<Double>> edges =
                form.optional("binEdges", ResponseFormatFields::edges).orElseGet(TreeMap::new);
        List<Double> common = Objects.requireNonNullElse(edges.remove(""), List.of());
        return new ResponseFormat(
                form.text("responseKind").isEmpty()
                        ? ResponseFormat.USUAL.kind()
                        : form.choice("responseKind", ResponseFormat.Kind.class),
                form.optional("levels", ResponseFormatFields::numbers).orElse(ResponseFormat.USUAL_LEVELS),
                common,
                edges,
                form.checked("bonusForDistribution"));
    }

    /** By the series' name, which is empty for the line that names none. */
    private static Map<String, List<Double>> edges(String text) {
        Map<String, List<Double>> edges = new TreeMap<>();
        for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
            int colon = line.lastIndexOf(':');
            if (edges.put(line.substring(0, Math.max(0, colon)).strip(), numbers(line.substring(colon + 1))) != null) {
                throw new InvalidInputException(
                        "Give one line of edges for all series, and at most one for each series.");
            }
        }
        return edges;
    }

    /** A lone comma between digits is a decimal mark, unless nothing else parts the numbers. */
    private static List<Double> numbers(String text) {
        String[] words = text.strip().split("[,;]?\\s+|;", -1);
        return Stream.of(words.length == 1 ? words[0].split(",", -1) : words)
                .filter(word -> !word.isEmpty())
                .map(word -> Form.decimal(word).doubleValue())
                .toList();
    }

    private static String written(List<Double> numbers) {
        return numbers.stream()
                .map(number -> BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(", "));
    }
}
