package org.nstar.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Period;

/** The one JSON dialect of the command line and of stored documents. Periods and times are text. */
public final class Json {
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModules(new Jdk8Module(), new JavaTimeModule(), periods(), distributions())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Json() {}

    public static Module periods() {
        return new SimpleModule("periods")
                .addSerializer(Period.class, ToStringSerializer.instance)
                .addDeserializer(Period.class, new JsonDeserializer<>() {
                    @Override
                    public Period deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                        return Period.parse(parser.getText());
                    }
                });
    }

    /** A distribution's knots, and its bounds where it has any. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Knots(
            SortedMap<Double, Double> quantiles, @Nullable Bounds bounds) {}

    private static Module distributions() {
        return new SimpleModule("distributions")
                .addSerializer(Distribution.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(Distribution value, JsonGenerator out, SerializerProvider provider)
                            throws IOException {
                        provider.defaultSerializeValue(
                                new Knots(value.knots(), value.bounds().equals(Bounds.NONE) ? null : value.bounds()),
                                out);
                    }
                })
                .addDeserializer(Distribution.class, new JsonDeserializer<>() {
                    @Override
                    public Distribution deserialize(JsonParser parser, DeserializationContext context)
                            throws IOException {
                        Knots knots = context.readValue(parser, Knots.class);
                        return Distribution.ofQuantiles(knots.quantiles())
                                .within(Objects.requireNonNullElse(knots.bounds(), Bounds.NONE));
                    }
                });
    }

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For JSON that nstar wrote itself; a failure is a fault, not bad input. */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
