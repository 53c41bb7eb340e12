package org.nstar.engine.series;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;

/** Reads one horizon, a range or a list of them. */
public final class Horizons {
    private static final Pattern PART = Pattern.compile("(-?\\d{1,9})(?:\\s*\\.\\.\\s*(-?\\d{1,9}))?");
    private static final int LONGEST = 1000;

    private Horizons() {}

    /** From text such as {@code 3}, {@code 1..6} or {@code 1,4}; rising, and each once. */
    public static List<Integer> parse(String text) {
        Set<Integer> horizons = new TreeSet<>();
        for (String part : text.split(",", -1)) {
            Matcher range = PART.matcher(part.strip());
            if (!range.matches()) {
                throw new InvalidInputException("'" + text + "' is no horizon. Write it like 3, 1..6 or 1,4.");
            }
            int first = checked(range.group(1));
            int last = range.group(2) == null ? first : checked(range.group(2));
            if (last < first) {
                throw new InvalidInputException(
                        "The horizons " + part.strip() + " run backwards. Write " + last + ".." + first + ".");
            }
            IntStream.rangeClosed(first, last).forEach(horizons::add);
        }
        return List.copyOf(horizons);
    }

    private static int checked(String digits) {
        int horizon = Integer.parseInt(digits);
        if (horizon < 1 || horizon > LONGEST) {
            String limit = horizon < 1 ? "at least 1 period" : "at most " + LONGEST + " periods";
            throw new InvalidInputException("The horizon must be " + limit + ", not " + horizon + ".");
        }
        return horizon;
    }
}
