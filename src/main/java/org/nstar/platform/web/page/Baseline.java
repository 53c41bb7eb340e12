package org.nstar.platform.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.platform.db.Keys;

/**
 * What a form's fields held when it was first shown. It travels in a hidden field, as a short digest of each, so that a
 * save can tell what its sender changed from what someone else changed meanwhile.
 */
record Baseline(Map<String, String> digests) {
    static final String FIELD = "form-baseline";

    private static final byte[] PURPOSE = "baseline".getBytes(UTF_8);
    private static final int DIGEST_BYTES = 6;

    static Baseline of(Map<String, List<String>> fields) {
        Map<String, String> digests = new TreeMap<>();
        fields.forEach((name, values) -> digests.put(name, digest(values)));
        return new Baseline(digests);
    }

    static Baseline parse(String written) {
        Map<String, String> digests = new TreeMap<>();
        for (String entry : written.split(" ", -1)) {
            int colon = entry.lastIndexOf(':');
            if (colon > 0) {
                digests.put(entry.substring(0, colon), entry.substring(colon + 1));
            }
        }
        return new Baseline(digests);
    }

    /** Never empty, so that a form that began blank has a baseline too. */
    String written() {
        return digests.entrySet().stream()
                .map(entry -> " " + entry.getKey() + ":" + entry.getValue())
                .collect(Collectors.joining("", "1", ""));
    }

    boolean differs(String name, List<String> values) {
        return !digests.getOrDefault(name, digest(List.of())).equals(digest(values));
    }

    /** Blind to what a browser changes: line ends, the order of ticks, and leaving an unticked box out. */
    private static String digest(List<String> values) {
        String plain = values.stream()
                .map(value -> value.replace("\r\n", "\n").strip())
                .filter(value -> !value.isEmpty() && !value.equals("false"))
                .sorted()
                .collect(Collectors.joining("\0"));
        return HexFormat.of().formatHex(Keys.hmac(PURPOSE, plain), 0, DIGEST_BYTES);
    }
}
