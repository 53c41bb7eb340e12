package org.nstar.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.AmbiguousInputException.Option;

/** Small files made in memory. */
public final class Samples {
    private Samples() {}

    public static Source text(String content) {
        return Source.of("file.csv", content.getBytes(UTF_8));
    }

    /** For a table of cases, where a file is one line with {@code ~} for its line ends. */
    public static Source lines(String content) {
        return text(content.replace('~', '\n'));
    }

    /** From pairs like {@code reduce=sum;by=Region}. */
    public static Choices choices(@Nullable String pairs) {
        return Choices.fromKeys(Stream.ofNullable(pairs)
                .flatMap(all -> Stream.of(all.split(";", -1)))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    public static byte[] workbookBytes(Consumer<Workbook> fill) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            fill.accept(workbook);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Source workbook(Consumer<Workbook> fill) {
        return Source.of("file.xlsx", workbookBytes(fill));
    }

    /** The options that are offered, once it is checked that reading asks for this choice and names its flag. */
    public static List<String> asked(Choice choice, ThrowingCallable read) {
        AmbiguousInputException question = catchThrowableOfType(AmbiguousInputException.class, read);
        assertThat(question).hasMessageContaining("--" + choice.key());
        assertThat(question.choice()).isEqualTo(choice);
        return question.options().stream().map(Option::value).toList();
    }
}
