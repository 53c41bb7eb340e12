package org.nstar.engine;

import com.ibm.icu.text.MessageFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormatSymbols;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** A language that nstar speaks: the bundle {@code messages/CODE.properties}, in ICU's message format. */
public final class Language {
    public static final Language ENGLISH = new Language("en");

    private final Locale locale;
    private final Properties messages = new Properties();
    private final Map<String, MessageFormat> formats = new ConcurrentHashMap<>();
    private final Map<String, DateTimeFormatter> dates = new ConcurrentHashMap<>();

    private Language(String code) {
        locale = Locale.forLanguageTag(code);
        try (InputStream bundle = Objects.requireNonNull(Language.class.getResourceAsStream(bundle(code)))) {
            messages.load(new InputStreamReader(bundle, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One for each bundle, in the order of their codes. */
    public static List<Language> all() {
        return Bundles.FOUND;
    }

    /** By its two-letter ISO 639 code. */
    public static Optional<Language> of(String code) {
        return all().stream().filter(language -> language.code().equals(code)).findFirst();
    }

    public String code() {
        return locale.getLanguage();
    }

    public Locale locale() {
        return locale;
    }

    /** What its speakers call it. */
    public String name() {
        return say("languageName");
    }

    public char decimalMark() {
        return DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    }

    /** With all of its digits and no grouping, as it would be typed. */
    public String plain(BigDecimal number) {
        return number.toPlainString().replace('.', decimalMark());
    }

    public boolean has(String key) {
        return messages.containsKey(key);
    }

    /** Translates text that is word for word an English message. Any other stays as it is. */
    public String translate(String english) {
        return ENGLISH.messages.stringPropertyNames().stream()
                .filter(key -> ENGLISH.pattern(key).equals(english))
                .findFirst()
                .map(this::pattern)
                .orElse(english);
    }

    /** An argument is text, a count, a {@link BigDecimal}, which keeps its digits, or {@link Worded}. */
    public String say(String key, Object... arguments) {
        if (arguments.length == 0) {
            return pattern(key);
        }
        Object[] worded = Arrays.stream(arguments).map(this::worded).toArray();
        MessageFormat format = formats.computeIfAbsent(key, same -> new MessageFormat(pattern(key), locale));
        synchronized (format) {
            return format.format(worded);
        }
    }

    /** The message of that key is a pattern of {@link DateTimeFormatter}. */
    public String date(String key, TemporalAccessor date) {
        return dates.computeIfAbsent(key, same -> DateTimeFormatter.ofPattern(pattern(key), locale))
                .format(date);
    }

    private Object worded(Object argument) {
        if (argument instanceof BigDecimal decimal) {
            return plain(decimal);
        }
        return argument instanceof Worded worded ? worded.in(this) : argument;
    }

    /** English stands in for a message that has yet to be translated, which a test reports. */
    private String pattern(String key) {
        String pattern = messages.getProperty(key, ENGLISH.messages.getProperty(key));
        if (pattern == null) {
            throw new IllegalArgumentException(bundle("en") + " has no message " + key);
        }
        return pattern;
    }

    private static String bundle(String code) {
        return "/messages/" + code + ".properties";
    }

    /** Looked for on first use, which spares the commands that speak only English. */
    private static final class Bundles {
        static final List<Language> FOUND = Arrays.stream(Locale.getISOLanguages())
                .filter(code -> Language.class.getResource(bundle(code)) != null)
                .map(code -> code.equals("en") ? ENGLISH : new Language(code))
                .toList();
    }
}
