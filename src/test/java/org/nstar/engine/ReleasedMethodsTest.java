package org.nstar.engine;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Published forecasts name their methods, so what a released name computes never changes. */
class ReleasedMethodsTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden-results.txt");

    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    private record Line(String kind, String name, String label, double[] numbers) {
        static Line parse(String text) {
            String[] words = text.split(" ", -1);
            return new Line(
                    words[0],
                    words[1],
                    words[2],
                    Stream.of(words).skip(3).mapToDouble(Double::parseDouble).toArray());
        }
    }

    @TestFactory
    Stream<DynamicTest> eachGivesTheResultsOfItsRelease() throws IOException {
        return Files.readAllLines(GOLDEN).stream()
                .filter(text -> !text.startsWith("#"))
                .map(Line::parse)
                .collect(groupingBy(line -> line.kind() + " " + line.name(), LinkedHashMap::new, toList()))
                .entrySet()
                .stream()
                .map(method -> DynamicTest.dynamicTest(method.getKey(), () -> check(method.getValue())));
    }

    private static void check(List<Line> golden) {
        String name = golden.get(0).name();
        Map<String, double[]> results = GoldenCases.of(golden.get(0).kind(), name);
        // The LSTM is served by native code in single precision, whose last digits depend on the processor.
        double tolerance = name.startsWith("lstm") ? 1e-4 : 1e-9;

        assertThat(results.keySet())
                .containsExactlyElementsOf(golden.stream().map(Line::label).toList());
        for (Line line : golden) {
            double[] numbers = results.get(line.label());
            assertThat(numbers).hasSameSizeAs(line.numbers());
            for (int i = 0; i < numbers.length; i++) {
                double expected = line.numbers()[i];
                assertThat(numbers[i])
                        .as("%s, %s, number %d", name, line.label(), i + 1)
                        .isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
            }
        }
    }
}
