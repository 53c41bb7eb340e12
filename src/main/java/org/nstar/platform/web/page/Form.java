package org.nstar.platform.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.TypedNumbers;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.money.Money;

/**
 * What someone typed, and what is wrong with it. A reader that finds a fault records it and returns a placeholder, so
 * that one pass finds every fault; {@link #submit} then acts only if there was none.
 */
public final class Form {
    private static final int UNPROCESSABLE = 422;
    private static final String WHOLE_FORM = "";
    private static final int LONGEST_EXCERPT = 80;
    private static final String SURE = "sure";

    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, String> errors = new LinkedHashMap<>();

    private List<Refusal.NextStep> nextSteps = List.of();
    private String questioned = WHOLE_FORM;

    private Form() {}

    public static Form blank() {
        return new Form();
    }

    public static Form of(Map<String, List<String>> fields) {
        Form form = new Form();
        fields.forEach((name, typed) -> form.values.put(name, List.copyOf(typed)));
        return form;
    }

    /** As a browser sends it. Throws {@link IllegalArgumentException} if it is garbled. */
    public static Form decoded(String body) {
        return of(new QueryStringDecoder(body, UTF_8, false, Integer.MAX_VALUE).parameters());
    }

    /** The inverse of {@link #decoded}, for the fields of these names. */
    public String encoded(Predicate<String> names) {
        return values.entrySet().stream()
                .filter(field -> names.test(field.getKey()))
                .flatMap(field -> field.getValue().stream()
                        .map(value -> URLEncoder.encode(field.getKey(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8)))
                .collect(Collectors.joining("&"));
    }

    /** Fills a field in, as it should be typed. An enum is written by its name, and a collection as several values. */
    public Form with(String name, @Nullable Object value) {
        List<String> typed = new ArrayList<>();
        if (value instanceof Iterable<?> several) {
            several.forEach(one -> typed.add(asTyped(one)));
        } else if (value != null) {
            typed.add(asTyped(value));
        }
        values.put(name, typed);
        return this;
    }

    /** Marks the fields as they now stand as what is stored. Such a form is sent on with {@link #save}. */
    public Form asStored() {
        values.remove(Baseline.FIELD);
        return with(Baseline.FIELD, Baseline.of(values).written());
    }

    Map<String, List<String>> fields() {
        return Map.copyOf(values);
    }

    void replaceWith(Map<String, List<String>> fields) {
        values.clear();
        values.putAll(fields);
    }

    /** Exactly as typed, for passwords and for showing again. Empty if absent. */
    public String value(String name) {
        return values(name).stream().findFirst().orElse("");
    }

    public List<String> values(String name) {
        return values.getOrDefault(name, List.of());
    }

    public boolean holds(String name, Object value) {
        return values(name).contains(asTyped(value));
    }

    /** How {@link #with} writes a value, for the options of a choice. */
    public String written(Object value) {
        return asTyped(value);
    }

    /** Stripped. Empty if absent. */
    public String text(String name) {
        return value(name).strip();
    }

    public String required(String name) {
        if (text(name).isEmpty()) {
            reject(name, Messages.say("fillThisIn"));
        }
        return text(name);
    }

    public boolean checked(String name) {
        return holds(name, true);
    }

    /** Empty if the field is blank, or if the parser refuses it, which is recorded as the field's error. */
    public <T> Optional<T> optional(String name, Function<String, T> parser) {
        if (text(name).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(parser.apply(text(name)));
        } catch (InvalidInputException | Refusal e) {
            reject(name, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** As {@link #optional}, but a blank field is an error too. */
    public <T> Optional<T> required(String name, Function<String, T> parser) {
        required(name);
        return optional(name, parser);
    }

    /** In the reader's own convention: 2,5 and 2.5 are the same. NaN after an error. */
    public double number(String name) {
        required(name);
        return optionalNumber(name).orElse(Double.NaN);
    }

    public Optional<Double> optionalNumber(String name) {
        return optional(name, text -> decimal(text).doubleValue());
    }

    /** {@code least} after an error. */
    public int whole(String name, int least, int most) {
        return required(name, text -> whole(decimal(text), least, most)).orElse(least);
    }

    /** It may be typed with its own currency's sign or code. Zero after an error. */
    public Money money(String name, Currency currency) {
        String sign = "(?i:" + Pattern.quote(currency.getSymbol(Locale.US)) + "|" + currency.getCurrencyCode() + ")";
        return required(
                        name,
                        text -> Money.given(
                                name,
                                decimal(text.replaceFirst("^" + sign + "|" + sign + "$", "")
                                        .strip()),
                                currency))
                .orElseGet(() -> Money.zero(currency));
    }

    /** By the constant's name. The first constant after an error. */
    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        E[] choices = type.getEnumConstants();
        for (E choice : choices) {
            if (holds(name, choice)) {
                return choice;
            }
        }
        reject(name, Messages.say("chooseAnOption"));
        return choices[0];
    }

    /** Keeps a field's first error. */
    public Form reject(String name, String message) {
        errors.putIfAbsent(name, message);
        return this;
    }

    /**
     * Holds the form back over a value that may be a slip, until it comes again with the same value and the box ticked
     * that the {@code sure} tag shows.
     */
    public Form question(String name, String doubt) {
        if (!holds(SURE, value(name))) {
            reject(name, doubt + " Change it, or tick that you mean it.");
        }
        questioned = name;
        return this;
    }

    /** What the box of a questioned value must hold; empty if none was questioned. */
    public String questioned() {
        return value(questioned);
    }

    /** For a fault that lies in no one field. */
    public Form reject(String message) {
        return reject(WHOLE_FORM, message);
    }

    public boolean isValid() {
        return errors.isEmpty();
    }

    public @Nullable String error(String name) {
        return errors.get(name);
    }

    /** What a refusal of the form offered. */
    public List<Refusal.NextStep> nextSteps() {
        return nextSteps;
    }

    /** Every distinct error, so that none is lost if the page has no field of its name. */
    public List<String> errors() {
        return Stream.concat(Stream.ofNullable(errors.get(WHOLE_FORM)), errors.values().stream())
                .filter(message -> !message.equals(Messages.say("changedElsewhere")))
                .map(message -> message.equals(Messages.say("fillThisIn")) ? Messages.say("fillMarkedFields") : message)
                .distinct()
                .toList();
    }

    /**
     * Runs the action unless a field is at fault. If one is, or the action refuses the input, the page is shown again
     * with the errors and with what was typed. The action must not run inside a transaction of the caller's.
     */
    public Response submit(Supplier<Response> action, Supplier<TemplateInstance> again) {
        int status = UNPROCESSABLE;
        try {
            if (isValid()) {
                return action.get();
            }
        } catch (InvalidInputException e) {
            reject(String.valueOf(e.getMessage()));
        } catch (Refusal refusal) {
            switch (refusal.kind()) {
                case INVALID -> {}
                case CONFLICT -> status = Response.Status.CONFLICT.getStatusCode();
                case FORBIDDEN -> status = Response.Status.FORBIDDEN.getStatusCode();
                case NOT_FOUND -> throw refusal;
            }
            reject(refusal.field().orElse(WHOLE_FORM), refusal.getMessage());
            nextSteps = refusal.nextSteps();
        } catch (RuntimeException e) {
            if (!Collision.caused(e)) {
                throw e;
            }
            status = Response.Status.CONFLICT.getStatusCode();
            reject(Messages.say("changedMeanwhile"));
        }
        return Pages.show(status, again.get());
    }

    /**
     * As {@link #submit}, for a form that edits something. If that has changed since the form was shown, nothing is saved,
     * and the form comes back with both sets of changes. The check and the action share a transaction, so the version of
     * each entity that {@code stored} reads guards the moment between them.
     *
     * @param stored the form as it would be shown now
     */
    public Response save(Supplier<Form> stored, Supplier<Response> action, Supplier<TemplateInstance> again) {
        return submit(
                () -> QuarkusTransaction.requiringNew().call(() -> {
                    if (!value(Baseline.FIELD).isEmpty()) {
                        catchUpWith(stored.get().asStored());
                    }
                    return action.get();
                }),
                again);
    }

    private void catchUpWith(Form stored) {
        Baseline shown = Baseline.parse(value(Baseline.FIELD));
        Baseline now = Baseline.parse(stored.value(Baseline.FIELD));
        Set<String> names = new TreeSet<>(shown.digests().keySet());
        names.addAll(now.digests().keySet());
        for (String name : names) {
            if (shown.differs(name, stored.values(name)) && now.differs(name, values(name))) {
                if (shown.differs(name, values(name))) {
                    reject(name, Messages.say("savedElsewhereAs", stored.excerpt(name)));
                } else {
                    with(name, stored.values(name)).reject(name, Messages.say("changedElsewhere"));
                }
            }
        }
        if (!isValid()) {
            with(Baseline.FIELD, now.written());
            throw Refusal.conflict(Messages.say("changedMeanwhile"));
        }
    }

    private String excerpt(String name) {
        String text = Texts.oneLine(String.join(", ", values(name)));
        return text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text;
    }

    /** A parser for {@link #optional} and {@link #required(String, Function)}. */
    public static BigDecimal decimal(String text) {
        try {
            return TypedNumbers.parse(text);
        } catch (AmbiguousInputException e) {
            String plain = TypedNumbers.plain(text);
            throw new InvalidInputException(
                    Messages.say(
                            "numberAmbiguousAdvice",
                            e.problem(),
                            plain.replaceAll(
                                    "[.,]", String.valueOf(Messages.language().decimalMark())),
                            plain.replaceAll("[.,]", "")),
                    e);
        }
    }

    private static int whole(BigDecimal number, int least, int most) {
        if (number.stripTrailingZeros().scale() > 0 || number.doubleValue() < least || number.doubleValue() > most) {
            throw new InvalidInputException(
                    Messages.say("numberNotWhole", NumberFormats.number(least), NumberFormats.number(most)));
        }
        return number.intValue();
    }

    private static String asTyped(Object value) {
        if (value instanceof Money money) {
            return Messages.language().plain(money.major());
        }
        if (value instanceof Double || value instanceof BigDecimal) {
            return Messages.language().plain(new BigDecimal(value.toString()).stripTrailingZeros());
        }
        return value instanceof Enum<?> choice ? choice.name() : value.toString();
    }
}
