package org.nstar.platform.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;

/** Checks on text that people type. */
public final class Texts {
    private static final int LONGEST_KEY = 48;

    private Texts() {}

    /** Stripped, and refused if empty or too long. {@code what} starts a sentence, as in "The title". */
    public static String required(String field, String what, @Nullable String text, int longest) {
        String checked = optional(field, what, text, longest);
        if (checked.isEmpty()) {
            throw Refusal.invalid(field, Messages.say("textMissing", what));
        }
        return checked;
    }

    /** As {@link #required}, for a name or a title. */
    public static String line(String field, String what, @Nullable String text, int longest) {
        return required(field, what, text == null ? null : oneLine(text), longest);
    }

    /** Stripped, with one space for each run of spaces, tabs and line breaks. */
    public static String oneLine(String text) {
        return text.replaceAll("(?U)\\s+", " ").strip();
    }

    /** As {@link #required}, but absent text comes back empty. */
    public static String optional(String field, String what, @Nullable String text, int longest) {
        String stripped = text == null ? "" : text.replace("\r\n", "\n").strip();
        if (stripped.length() > longest) {
            throw Refusal.invalid(
                    field,
                    Messages.say("textTooLong", what, Integer.toString(stripped.length()), Integer.toString(longest)));
        }
        if (stripped.chars().anyMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t')) {
            throw Refusal.invalid(field, Messages.say("textWithControl", what));
        }
        return stripped;
    }

    /** A key for addresses, made of a name's letters and digits, and numbered on until it is not taken. */
    public static String freeKey(String name, String fallback, Predicate<String> taken) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String stem = plain.substring(0, Math.min(plain.length(), LONGEST_KEY)).replaceAll("^-|-$", "");
        String first = stem.isEmpty() ? fallback : stem;
        String key = first;
        // "new" is the address of the form that makes one.
        for (int number = 2; key.equals("new") || taken.test(key); number++) {
            key = first + "-" + number;
        }
        return key;
    }
}
