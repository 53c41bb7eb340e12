package org.nstar.format;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nstar.engine.Language;

/** Words for whoever is reading: the person behind this request, or the one to whom a mail is being written. */
public final class Messages {
    private static final ThreadLocal<Language> ADDRESSEE = new ThreadLocal<>();
    private static volatile Supplier<Language> reader = () -> Language.ENGLISH;

    private static volatile Function<Language, Map<String, String>> rewordings = language -> Map.of();

    private Messages() {}

    /** The server says how to find a request's language. Without a server, all is English. */
    public static void follow(Supplier<Language> languageOfRequest) {
        reader = languageOfRequest;
    }

    /** The server says where operators' own words are kept. */
    public static void rewordBy(Function<Language, Map<String, String>> byOriginal) {
        rewordings = byOriginal;
    }

    /** The words that an operator has put in place of this text, in the reader's language. */
    public static Optional<String> ownWording(String original) {
        return Optional.ofNullable(rewordings.apply(language()).get(original));
    }

    public static String reworded(String original) {
        return ownWording(original).orElse(original);
    }

    public static Language language() {
        Language addressee = ADDRESSEE.get();
        return addressee != null ? addressee : reader.get();
    }

    /** As {@link Language#say}. A {@code double} is written by {@link NumberFormats#number}. */
    public static String say(String key, Object... arguments) {
        return language()
                .say(
                        key,
                        Arrays.stream(arguments)
                                .map(argument ->
                                        argument instanceof Double number ? NumberFormats.number(number) : argument)
                                .toArray());
    }

    /** Writes for someone other than the reader, or for the record. */
    public static <T> T in(Language language, Supplier<T> writing) {
        Language before = ADDRESSEE.get();
        ADDRESSEE.set(language);
        try {
            return writing.get();
        } finally {
            ADDRESSEE.set(before);
        }
    }
}
