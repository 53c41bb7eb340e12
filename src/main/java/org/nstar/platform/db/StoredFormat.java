package org.nstar.platform.db;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nstar.format.Json;

/**
 * One kind of stored JSON document. It is written with a {@code format} number and read strictly: a missing or unknown
 * field is an error. To change a released format, change its record and add an {@link #upgradedBy upgrade}.
 */
public final class StoredFormat<T> {
    private static final String NUMBER = "format";
    private static final ObjectMapper STRICT = Json.MAPPER
            .copy()
            .enable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false)
            .addHandler(new NumberSkipper());

    private final String name;
    private final Reading<T> reading;
    private final Function<T, Record> storing;
    private final List<Consumer<ObjectNode>> upgrades;

    private StoredFormat(
            String name, Reading<T> reading, Function<T, Record> storing, List<Consumer<ObjectNode>> upgrades) {
        this.name = name;
        this.reading = reading;
        this.storing = storing;
        this.upgrades = upgrades;
    }

    /** For a record that the platform owns, and stores as it is. */
    public static <S extends Record> StoredFormat<S> of(Class<S> stored) {
        return of(stored, same -> same, same -> same);
    }

    /** For a value of the engine, which may change, kept as a record that may not. */
    public static <T, S extends Record> StoredFormat<T> of(
            Class<S> stored, Function<T, S> store, Function<S, T> restore) {
        return new StoredFormat<>(
                stored.getSimpleName(), json -> restore.apply(STRICT.readValue(json, stored)), store::apply, List.of());
    }

    /** The next format, with the step that brings a document of this one up to it. */
    public StoredFormat<T> upgradedBy(Consumer<ObjectNode> step) {
        return new StoredFormat<>(
                name,
                reading,
                storing,
                Stream.concat(upgrades.stream(), Stream.of(step)).toList());
    }

    public String write(T value) {
        return "{\"" + NUMBER + "\":" + newest() + ","
                + Json.write(storing.apply(value)).substring(1);
    }

    public T read(String json) {
        try {
            int number = numberOf(json);
            if (number < 1 || number > newest()) {
                throw new IllegalStateException("A stored " + name + " has format " + number
                        + ", and this nstar reads up to " + newest() + ".");
            }
            if (number == newest()) {
                return reading.from(json);
            }
            ObjectNode document = STRICT.readValue(json, ObjectNode.class);
            upgrades.subList(number - 1, upgrades.size()).forEach(step -> step.accept(document));
            return reading.from(STRICT.writeValueAsString(document));
        } catch (IOException e) {
            throw new UncheckedIOException("A stored " + name + " cannot be read: " + e.getMessage(), e);
        }
    }

    private int newest() {
        return upgrades.size() + 1;
    }

    /** Version 0.1.0 wrote the first format, without its number. */
    private static int numberOf(String json) throws IOException {
        try (JsonParser parser = STRICT.createParser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                parser.nextToken();
                if (parser.currentName().equals(NUMBER)) {
                    return parser.getIntValue();
                }
                parser.skipChildren();
            }
            return 1;
        }
    }

    private interface Reading<T> {
        T from(String json) throws IOException;
    }

    private static final class NumberSkipper extends DeserializationProblemHandler {
        @Override
        public boolean handleUnknownProperty(
                DeserializationContext context,
                JsonParser parser,
                JsonDeserializer<?> deserializer,
                Object bean,
                String field) {
            return field.equals(NUMBER);
        }
    }
}
