package org.nstar.engine;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a machine or a policy has to say about a round, such as a fallback. It is worded when it is shown.
 *
 * @param code the key of its message
 */
public record Note(String code, List<Argument> arguments) implements Worded {
    private static final String SENTENCE = "";

    public enum Kind {
        TEXT,
        COUNT,
        NUMBER,
        POOL,
        NOTE
    }

    /** A note within a note has its code as {@code value}, and is the only kind with {@code arguments}. */
    public record Argument(Kind kind, String value, List<Argument> arguments) {
        private Argument(Kind kind, String value) {
            this(kind, value, List.of());
        }
    }

    public Note {
        arguments = List.copyOf(arguments);
    }

    /** An argument is a count, a {@code double}, which is rounded, a {@link #pool}, another note, or else text. */
    public static Note of(String code, Object... arguments) {
        return new Note(code, Arrays.stream(arguments).map(Note::argument).toList());
    }

    /** A sentence in English, as version 0.1.0 kept its notes. Jackson finds this method by its name. */
    public static Note valueOf(String sentence) {
        return of(SENTENCE, sentence);
    }

    /** The engine knows a pool only by its label. */
    public static Argument pool(String label) {
        return new Argument(Kind.POOL, label);
    }

    public static List<String> inEnglish(List<Note> notes) {
        return notes.stream().map(Note::toString).toList();
    }

    /** Empty if it has a code. */
    public Optional<String> sentence() {
        return code.equals(SENTENCE) ? Optional.of(arguments.get(0).value()) : Optional.empty();
    }

    @Override
    public String in(Language language) {
        return in(language, UnaryOperator.identity());
    }

    /** With each pool's label replaced by its name. */
    public String in(Language language, UnaryOperator<String> poolNames) {
        return sentence()
                .map(language::translate)
                .orElseGet(() -> language.say(
                        code,
                        arguments.stream()
                                .map(argument -> switch (argument.kind()) {
                                    case TEXT -> argument.value();
                                    case COUNT -> Long.valueOf(argument.value());
                                    case NUMBER -> new BigDecimal(argument.value());
                                    case POOL -> poolNames.apply(argument.value());
                                    case NOTE ->
                                        new Note(argument.value(), argument.arguments()).in(language, poolNames);
                                })
                                .toArray()));
    }

    /** In English. */
    @Override
    public String toString() {
        return sentence().orElseGet(() -> in(Language.ENGLISH));
    }

    private static Argument argument(Object value) {
        if (value instanceof Argument argument) {
            return argument;
        }
        if (value instanceof Note note) {
            return new Argument(Kind.NOTE, note.code, note.arguments);
        }
        if (value instanceof Double number) {
            return new Argument(Kind.NUMBER, Figures.rounded(number));
        }
        return new Argument(value instanceof Number ? Kind.COUNT : Kind.TEXT, value.toString());
    }
}
