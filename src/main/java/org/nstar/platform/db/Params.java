package org.nstar.platform.db;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a statement's {@code :name} parameters. Immutable. */
public final class Params {
    private final Map<String, @Nullable Object> values;

    private Params(Map<String, @Nullable Object> values) {
        this.values = values;
    }

    public static Params of(String name, @Nullable Object value) {
        return new Params(Map.of()).and(name, value);
    }

    public Params and(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new HashMap<>(values);
        more.put(name, value);
        return new Params(more);
    }

    @Nullable
    Object get(String name) {
        if (!values.containsKey(name)) {
            throw new IllegalArgumentException("No value for :" + name + " among " + values.keySet());
        }
        return values.get(name);
    }
}
