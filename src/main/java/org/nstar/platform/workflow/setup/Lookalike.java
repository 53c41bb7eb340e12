package org.nstar.platform.workflow.setup;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** A new name in a file that is so near the name of a series which the file lacks that it may be misspelt. */
public record Lookalike(String added, String lacking) {
    /** Each is compared with every lacking name, of which there may be thousands. */
    private static final int MOST_COMPARED = 200;

    /** Names with other digits are other things: codes, sizes or years. */
    static List<Lookalike> among(List<String> added, List<String> lacking) {
        Map<String, List<String>> byDigits = lacking.stream().collect(Collectors.groupingBy(StringUtils::getDigits));
        return added.stream()
                .filter(name -> byDigits.containsKey(StringUtils.getDigits(name)))
                .limit(MOST_COMPARED)
                .flatMap(name -> byDigits.getOrDefault(StringUtils.getDigits(name), List.of()).stream()
                        .map(other -> new Lookalike(name, other))
                        .filter(pair -> pair.edits() >= 0)
                        .min(Comparator.comparingInt(Lookalike::edits))
                        .stream())
                .toList();
    }

    /** Negative if they are more than one for each five letters, or more than two. */
    @SuppressWarnings("deprecation") // Its successor is in Commons Text, which nothing else needs.
    private int edits() {
        int most = Math.min(2, Math.min(added.length(), lacking.length()) / 5);
        return StringUtils.getLevenshteinDistance(
                added.toLowerCase(Locale.ROOT), lacking.toLowerCase(Locale.ROOT), most);
    }
}
