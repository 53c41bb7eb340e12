package org.nstar.format.table;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with a letter that scales it, like {@code 85.2K}, or a bound in place of a number, like {@code <1}.
 *
 * @param bound {@code <}, {@code >} or empty
 * @param suffix as written, with any space before it
 */
record Shorthand(String bound, Numeral numeral, String suffix) {
    private static final Pattern FORM = Pattern.compile("([<>\u2264\u2265]?)=? ?(.*\\d%?)( ?(?i:k|mn?|bn?|t))?");
    private static final Map<Character, Integer> POWERS = Map.of('k', 3, 'm', 6, 'b', 9, 't', 12);
    private static final int LONGEST = 32;

    static Optional<Shorthand> in(String text) {
        if (text.length() < 2
                || text.length() > LONGEST
                || Character.isLetter(text.charAt(0))
                || Numeral.isPlain(text)) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(text);
        if (!form.matches() || (form.group(1).isEmpty() && form.group(3) == null)) {
            return Optional.empty();
        }
        String bound = form.group(1).replace('\u2264', '<').replace('\u2265', '>');
        String suffix = form.group(3) == null ? "" : form.group(3);
        return Numeral.inCell(new Cell(form.group(2), false)).map(numeral -> new Shorthand(bound, numeral, suffix));
    }

    /** Like {@code 1.1M}. A small or a detached letter may be a unit, a flag or a slip. */
    boolean surelyScales() {
        return suffix.matches("[KMB]| ?(?i:bn|mn)");
    }

    boolean isThousands() {
        return suffix.strip().equalsIgnoreCase("k");
    }

    /** What lies below a bound is taken to lie halfway to zero. */
    Numeral value() {
        int power = suffix.isEmpty()
                ? 0
                : POWERS.getOrDefault(suffix.strip().toLowerCase(Locale.ROOT).charAt(0), 0);
        return numeral.map(number -> {
            BigDecimal scaled = number.scaleByPowerOfTen(power);
            return bound.equals("<") && scaled.signum() > 0 ? scaled.multiply(new BigDecimal("0.5")) : scaled;
        });
    }
}
