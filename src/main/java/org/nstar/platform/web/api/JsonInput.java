package org.nstar.platform.web.api;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.input.Refusal;

/**
 * Reads a request's JSON into its record, strictly: a component that is not an {@link Optional} is required, an unknown
 * field is refused, and nothing is converted from another type. Each refusal names the field.
 */
@Provider
@Consumes(MediaType.APPLICATION_JSON)
public final class JsonInput implements MessageBodyReader<Record> {
    /** Squares and sums of such numbers stay finite. */
    private static final double LARGEST = 1e100;

    private static final ObjectMapper STRICT = JsonMapper.builder()
            .addModules(
                    new Jdk8Module(),
                    new SimpleModule()
                            .addDeserializer(Double.class, new NumbersOnly())
                            .addDeserializer(double.class, new NumbersOnly()))
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .withConfigOverride(
                    Optional.class, optional -> optional.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.SET)))
            .build();

    @Override
    public boolean isReadable(Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
        return type.isRecord();
    }

    @Override
    public Record readFrom(
            Class<Record> type,
            Type generic,
            Annotation[] annotations,
            MediaType media,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        return read(body, type);
    }

    public static <T> T read(InputStream body, Class<T> type) throws IOException {
        JsonNode tree = parse(body);
        if (!tree.isObject()) {
            throw new InvalidInputException("The body must be a JSON object, in braces.");
        }
        check("", tree);
        try {
            return STRICT.treeToValue(tree, type);
        } catch (JsonMappingException e) {
            throw refusal(e);
        }
    }

    private static JsonNode parse(InputStream body) throws IOException {
        try {
            return STRICT.readTree(body);
        } catch (CharConversionException | NumberFormatException e) {
            throw new InvalidInputException("The body is not JSON in UTF-8 with numbers of a usable size.", e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String field = e.getProcessor() instanceof JsonParser parser ? field(parser.getParsingContext()) : "";
            String message = "The body is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
                    + ". Check its quotes, commas and brackets, and that no field comes twice.";
            throw field.isEmpty() ? new InvalidInputException(message) : Refusal.invalid(field, message);
        }
    }

    private static void check(String field, JsonNode node) {
        if (node.isTextual() && node.textValue().indexOf('\0') >= 0) {
            throw Refusal.invalid(field, "'" + field + "' holds a NUL character.");
        }
        if (node.isNumber() && Math.abs(node.doubleValue()) > LARGEST) {
            throw Refusal.invalid(field, "'" + field + "' must lie between -1e100 and 1e100.");
        }
        node.properties().forEach(child -> check(step(field, child.getKey(), 0), child.getValue()));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            check(step(field, null, i), node.get(i));
        }
    }

    private static Refusal refusal(JsonMappingException failure) {
        String field = "";
        for (JsonMappingException.Reference reference : failure.getPath()) {
            field = step(field, reference.getFieldName(), reference.getIndex());
        }
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return Refusal.invalid(
                    field,
                    "There is no field '" + field + "'. The fields here are "
                            + unknown.getKnownPropertyIds().stream()
                                    .map(String::valueOf)
                                    .sorted()
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        if (failure instanceof InvalidNullException) {
            return Fields.missing(field);
        }
        return Refusal.invalid(
                field,
                failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null
                        ? "'" + field + "' must be " + kind(mismatch.getTargetType()) + "."
                        : "'" + field + "' is out of range.");
    }

    private static String kind(Class<?> type) {
        if (type.isRecord()) {
            return "an object, in braces";
        }
        return switch (type.getSimpleName()) {
            case "String" -> "a string, in quotes";
            case "boolean", "Boolean" -> "true or false";
            case "int", "Integer", "long", "Long" -> "a whole number, without quotes";
            case "double", "Double", "BigDecimal" -> "a number, without quotes";
            default -> "a list, in brackets";
        };
    }

    private static String field(JsonStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        String parent = field(context.getParent());
        return context.hasPathSegment() ? step(parent, context.getCurrentName(), context.getCurrentIndex()) : parent;
    }

    /** As in {@code pools[0].fee}. */
    private static String step(String parent, @Nullable String name, int index) {
        if (name == null) {
            return parent + "[" + index + "]";
        }
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** Whatever its settings, Jackson would read the strings "NaN" and "Infinity" as numbers. */
    private static final class NumbersOnly extends JsonDeserializer<Double> {
        @Override
        public Double deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (!parser.currentToken().isNumeric()) {
                throw MismatchedInputException.from(parser, Double.class, "Not a number");
            }
            return parser.getDoubleValue();
        }
    }
}
