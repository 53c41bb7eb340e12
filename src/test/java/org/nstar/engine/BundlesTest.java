package org.nstar.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.MessagePattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BundlesTest {
    private static final Path BUNDLES = Path.of("src/main/resources/messages");
    private static final Pattern ASKED_FOR = Pattern.compile("(?:msg:|\\b(?:say|date|Note\\.of)\\(\\s*\")(\\w+)");

    static Stream<String> codes() {
        return Language.all().stream().map(Language::code);
    }

    @Test
    void everyFileIsALanguage() throws IOException {
        try (Stream<Path> files = Files.list(BUNDLES)) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".properties", "")))
                    .contains("en", "de", "ja")
                    .containsExactlyInAnyOrderElementsOf(codes().toList());
        }
    }

    @ParameterizedTest
    @MethodSource("codes")
    void aLanguageHasEachMessageOnceWithItsArgumentsAndMarkup(String code) throws IOException {
        Map<String, String> english = messages("en");
        Map<String, String> own = messages(code);

        assertThat(own).containsEntry("languageCode", code);
        assertThat(english.keySet()).as("missing in " + code).allMatch(own::containsKey);
        assertThat(own.keySet()).as("only in " + code).allMatch(english::containsKey);
        own.forEach((key, message) -> {
            assertThat(found("<[^>]*>", message)).as("markup of " + key).isEqualTo(found("<[^>]*>", english.get(key)));
            assertThat(message.replaceAll("<[^>]*>", ""))
                    .as(key + " may stand in an attribute")
                    .doesNotContain("\"");
            // Only English has to repeat the name of a thing that was not found.
            if (!key.equals("noSuchThing")) {
                assertThat(arguments(message)).as("arguments of " + key).containsAll(arguments(english.get(key)));
            }
        });
    }

    @Test
    void everyMessageThatIsAskedForExistsAndNoOther() throws IOException {
        String source = source();
        Set<String> keys = messages("en").keySet();

        assertThat(ASKED_FOR.matcher(source).results().map(use -> use.group(1)).filter(key -> !keys.contains(key)))
                .as("asked for")
                .isEmpty();
        Set<String> words = found("(?<=msg:|\")\\w+", source);
        // The demo stores its label in English, which is then looked up by its text.
        assertThat(keys)
                .as("unused")
                .allMatch(key -> words.contains(key) || key.matches("demoReal|demoSimulated|termsAsShipped"));
    }

    @Test
    void aMessageThatTakesArgumentsIsNeverAskedForWithout() throws IOException {
        Map<String, String> english = messages("en");

        assertThat(found("(?<=msg:)\\w++(?!\\()|(?<=say\\(\")\\w+(?=\"\\))", source()))
                .isNotEmpty()
                .allMatch(key -> arguments(english.get(key)).isEmpty());
    }

    /** As ICU reads them, so an apostrophe that swallows one is noticed. */
    private static Set<String> arguments(String message) {
        MessagePattern pattern = new MessagePattern(message);
        return IntStream.range(0, pattern.countParts())
                .mapToObj(pattern::getPart)
                .filter(part -> part.getType() == MessagePattern.Part.Type.ARG_NUMBER)
                .map(pattern::getSubstring)
                .collect(Collectors.toSet());
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    /** Fails on a key that occurs twice, as after a merge. */
    private static Map<String, String> messages(String code) throws IOException {
        return Files.readAllLines(BUNDLES.resolve(code + ".properties")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    }

    private static String source() throws IOException {
        StringBuilder source = new StringBuilder();
        for (String folder : List.of("src/main/java", "frontend/templates")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    source.append(Files.readString(file).replaceAll("(?s)/\\*\\*\\s.*?\\*/", ""));
                }
            }
        }
        return source.toString();
    }
}
