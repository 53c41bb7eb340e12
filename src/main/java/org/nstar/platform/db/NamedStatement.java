package org.nstar.platform.db;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A statement with {@code :name} parameters, in the form that JDBC takes. */
record NamedStatement(String positional, List<String> names) {
    /** Literals and casts are matched only so that they are passed over. */
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|::|:([a-z]\\w*)");

    static NamedStatement parse(String text) {
        List<String> names = new ArrayList<>();
        String positional = TOKEN.matcher(text).replaceAll(token -> {
            if (token.group(1) == null) {
                return Matcher.quoteReplacement(token.group());
            }
            names.add(token.group(1));
            return "?";
        });
        return new NamedStatement(positional, names);
    }

    @Nullable
    Object[] arguments(Params params) {
        return names.stream().map(params::get).toArray();
    }
}
