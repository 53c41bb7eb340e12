package org.nstar.format.table;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A written number before its convention is known: its value if the decimal mark is a point, and if it is a comma. At
 * least one is present, and both are finite as doubles.
 */
record Numeral(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma) {
    private static final int LONGEST = 64;
    private static final Pattern PARTS =
            Pattern.compile("([+-]?) ?([\\d.,](?:[\\d.,' ]*[\\d.,])?)(e[+-]?\\d{1,3})? ?(-?) ?%?");
    private static final Pattern POINT = convention("\\.", ",");
    private static final Pattern COMMA = convention(",", "\\.");
    // Letters that scale a number, as in 5k, 3 m or 2 bn, are no flags.
    private static final Pattern FLAG = Pattern.compile(
            "(?<=[\\d%])(?: (?!bn)[abcdefinprsuvz]{1,3}|[epr]| ?[(\\[][a-z\\d ,]{1,12}[)\\]]| ?[*\u2020]{1,3})$");
    private static final Pattern CURRENCY = Pattern.compile("[$\u20AC\u00A3\u00A5]");
    private static final Pattern MISSING = Pattern.compile("\\.{0,4}|-{1,3}|\\*{1,3}|[x/?_\u00B7]|:( ?[a-z@]{1,3})?"
            + "|[(\\[](na|nd|[a-z])[)\\]]|n[./]? ?[acdv]\\.?|nan|null|none|missing|<na>|#n/?[abdv]|#i/t");

    /** Thousands come in threes, or in India's twos before the last three. */
    private static Pattern convention(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}([" + thousands + "' ])\\d{3}(?:\\1\\d{3})*";
        String indian = "[1-9]\\d?(?:,\\d\\d)+,\\d{3}";
        String whole = "\\d+|" + grouped + (thousands.equals(",") ? "|" + indian : "");
        return Pattern.compile("(?:" + whole + ")(?:" + decimal + "\\d*)?|" + decimal + "\\d+");
    }

    static boolean isMissingMark(String text) {
        return text.isEmpty()
                || (text.length() <= 8
                        && !isPlain(text)
                        && MISSING.matcher(Text.fold(text)).matches());
    }

    /** Like {@code -12.5}. Most cells are, and this is far quicker than the full rules. */
    static boolean isPlain(String text) {
        int digits = 0;
        int points = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0 && text.length() <= LONGEST;
    }

    /** Also takes what tables add to a number: a flag, a currency sign, or brackets for a minus. */
    static Optional<Numeral> inCell(Cell cell) {
        if (cell.isBlank()
                || cell.text().length() > LONGEST
                || Character.isLetter(cell.text().charAt(0))
                || !Text.hasDigit(cell.text())) {
            return Optional.empty();
        }
        if (isPlain(cell.text()) && cell.text().indexOf('.') != cell.text().length() - 4) {
            // Only a point before exactly three digits could mark thousands.
            BigDecimal value = new BigDecimal(cell.text());
            return Optional.of(new Numeral(value, (cell.stored() || !cell.text().contains(".")) ? value : null));
        }
        String text = Text.fold(cell.text());
        return parse(text)
                .or(() -> parse(bare(text)))
                .map(numeral -> cell.stored() ? new Numeral(numeral.withPoint, numeral.withPoint) : numeral);
    }

    private static String bare(String text) {
        String bare = CURRENCY.matcher(FLAG.matcher(text).replaceFirst(""))
                .replaceFirst("")
                .strip();
        return bare.startsWith("(") && bare.endsWith(")") ? "-" + bare.substring(1, bare.length() - 1) : bare;
    }

    /** Of text that {@link Text#fold} has made plain. */
    static Optional<Numeral> parse(String text) {
        Matcher parts = PARTS.matcher(text.replace('\u2019', '\''));
        if (text.length() > LONGEST || !parts.matches()) {
            return Optional.empty();
        }
        String sign = parts.group(1) + parts.group(4);
        if (sign.length() > 1) {
            return Optional.empty();
        }
        String digits = parts.group(2);
        String exponent = parts.group(3) == null ? "" : parts.group(3);
        BigDecimal point = POINT.matcher(digits).matches() ? value(sign, digits, '.', exponent) : null;
        BigDecimal comma = COMMA.matcher(digits).matches() ? value(sign, digits, ',', exponent) : null;
        return point == null && comma == null ? Optional.empty() : Optional.of(new Numeral(point, comma));
    }

    private static @Nullable BigDecimal value(String sign, String digits, char decimal, String exponent) {
        StringBuilder plain = new StringBuilder(sign);
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            if (c == decimal) {
                plain.append('.');
            } else if (Character.isDigit(c)) {
                plain.append(c);
            } else if (!exponent.isEmpty()) {
                return null;
            }
        }
        BigDecimal value = new BigDecimal(plain + exponent);
        return value.precision() - value.scale() < 300 ? value : null;
    }

    Numeral map(UnaryOperator<BigDecimal> change) {
        return new Numeral(
                withPoint == null ? null : change.apply(withPoint), withComma == null ? null : change.apply(withComma));
    }

    /** Whether the two conventions give different values, as for {@code 1,234}. */
    boolean isAmbiguous() {
        return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
    }

    @Nullable
    BigDecimal with(DecimalMark mark) {
        return mark == DecimalMark.POINT ? withPoint : withComma;
    }
}
