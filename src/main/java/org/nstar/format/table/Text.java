package org.nstar.format.table;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tidies, compares and quotes the text of cells. */
public final class Text {
    private static final Pattern INVISIBLE =
            Pattern.compile("\\e\\[[0-9;]{0,20}m|[\\p{Cc}\\u200B\\uFEFF\\u00AD&&[^\\s]]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern SUPERSCRIPTS = Pattern.compile("[\\u00B2\\u00B3\\u00B9\\u2070-\\u207F]");
    private static final Pattern DASHES = Pattern.compile("[\\u2010-\\u2015\\u2212]");
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 6;

    private Text() {}

    /** On one line, with single spaces, composed accents and no invisible characters. */
    static String tidy(String raw) {
        if (isPlain(raw) && !raw.contains("  ")) {
            return raw.strip();
        }
        String visible = INVISIBLE.matcher(raw).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** In lower case, without accents or footnote numbers, and with plain digits, dashes and spaces. */
    public static String fold(String text) {
        String plain = tidy(text);
        if (!isPlain(plain)) {
            // Superscripts go first, because decomposing would turn them into digits of the number.
            plain = Normalizer.normalize(SUPERSCRIPTS.matcher(plain).replaceAll(""), Normalizer.Form.NFKD);
            plain = DASHES.matcher(ACCENTS.matcher(plain).replaceAll("")).replaceAll("-");
        }
        return plain.toLowerCase(Locale.ROOT).strip();
    }

    /** A column's name as it is compared: {@code Time period} and {@code TIME_PERIOD} are both {@code timeperiod}. */
    public static String key(String name) {
        return PUNCTUATION.matcher(fold(name)).replaceAll("");
    }

    /** For a message, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** For a message: the first few, and how many more there are. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(LONGEST_LIST).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > LONGEST_LIST ? shown + " and " + (items.size() - LONGEST_LIST) + " more" : shown;
    }

    /** Says so if two of these labels are kept apart though they differ only in letter case, accents or a final point. */
    public static void noteLookalikes(Collection<String> labels, Notes notes) {
        Map<String, String> seen = new HashMap<>();
        for (String label : labels) {
            String folded = fold(label);
            String other =
                    seen.putIfAbsent(folded.endsWith(".") ? folded.substring(0, folded.length() - 1) : folded, label);
            if (other != null && !other.equals(label)) {
                notes.add("Labels that are nearly alike, such as " + quote(other) + " and " + quote(label)
                        + ", were read as different series. If they are one, write them alike.");
                return;
            }
        }
    }

    static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
