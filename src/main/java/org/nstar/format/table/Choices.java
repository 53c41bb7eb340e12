package org.nstar.format.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.AmbiguousInputException.Option;

/**
 * What a person has decided about a file. Each answer is the value of an {@link Option}.
 *
 * @param daysInto what daily values become if no frequency is chosen
 */
public record Choices(Map<Choice, String> answers, Frequency daysInto) {
    public static final Choices NONE = new Choices(Map.of(), Frequency.MONTHLY);

    public Choices {
        answers = Map.copyOf(answers);
    }

    /** From a form or from storage, by {@link Choice#key()}. Other keys and blank answers are ignored. */
    public static Choices fromKeys(Map<String, String> fields) {
        Choices choices = NONE;
        for (Choice choice : Choice.values()) {
            choices = choices.with(choice, fields.get(choice.key()));
        }
        return choices;
    }

    /** The inverse of {@link #fromKeys}. */
    public Map<String, String> toKeys() {
        Map<String, String> fields = new TreeMap<>();
        answers.forEach((choice, answer) -> fields.put(choice.key(), answer));
        return fields;
    }

    /** A null or blank answer changes nothing. */
    public Choices with(Choice choice, @Nullable String answer) {
        if (answer == null || answer.isBlank()) {
            return this;
        }
        Map<Choice, String> more = new EnumMap<>(Choice.class);
        more.putAll(answers);
        more.put(choice, answer.strip());
        return new Choices(more, daysInto);
    }

    public Choices withDaysInto(Frequency frequency) {
        return new Choices(answers, frequency);
    }

    public Optional<String> get(Choice choice) {
        return Optional.ofNullable(answers.get(choice));
    }

    /**
     * The value of the option that was chosen.
     *
     * @param problem a sentence that says where the file leaves this open
     * @throws AmbiguousInputException if none of the options was chosen
     */
    public String require(Choice choice, String problem, List<Option> options) {
        String answer = get(choice).orElseThrow(() -> new AmbiguousInputException(choice, problem, options));
        List<String> values = options.stream().map(Option::value).toList();
        return values.stream()
                .filter(answer::equals)
                .findFirst()
                .or(() -> values.stream().filter(answer::equalsIgnoreCase).findFirst())
                .orElseThrow(() -> new AmbiguousInputException(
                        choice, problem + " " + Text.quote(answer) + " is not among the options.", options));
    }
}
