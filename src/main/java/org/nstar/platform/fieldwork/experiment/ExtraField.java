package org.nstar.platform.fieldwork.experiment;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.db.Row;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;

/**
 * Something that a task asks beside the forecast.
 *
 * @param name of its values in the API and in exports
 * @param eachWave otherwise a person is asked only once
 * @param identifying whether its values need consent to be exported, and are erased with an account; text always does
 * @param rightAnswer makes it an attention check
 */
public record ExtraField(
        String name,
        String label,
        Kind kind,
        List<String> options,
        boolean required,
        boolean eachWave,
        boolean identifying,
        Optional<String> rightAnswer) {
    private static final int MOST_OPTIONS = 30;
    private static final int LONGEST_TEXT = 2000;
    private static final int MOST_DIGITS = 20;

    public enum Kind {
        CHOICE,
        NUMBER,
        TEXT
    }

    public ExtraField {
        options = List.copyOf(options);
    }

    /** As forms and refusals name it. */
    public String input() {
        return "fields." + name;
    }

    public boolean isOptional() {
        return !required;
    }

    public boolean isCheck() {
        return rightAnswer.isPresent();
    }

    /** What is stored for what was given. Empty for an optional field that was left blank. */
    public String accepted(String given) {
        String text = Texts.optional(input(), label, given, LONGEST_TEXT);
        if (text.isEmpty() && required) {
            throw Refusal.invalid(input(), Messages.say("fillThisIn"));
        }
        return text.isEmpty() ? "" : canonical(input(), text);
    }

    /** Empty unless it is a check. */
    Optional<Boolean> isRight(String accepted) {
        return rightAnswer.map(
                right -> kind == Kind.TEXT ? plain(right).equals(plain(accepted)) : right.equals(accepted));
    }

    ExtraField checked() {
        String key = name.strip();
        if (!key.matches("[a-z][a-z0-9_]{0,39}")) {
            throw Refusal.invalid(
                    "name",
                    "Use up to 40 small letters, digits and underscores, beginning with a letter, such as age_group.");
        }
        List<String> choices = options.stream()
                .filter(option -> !option.isBlank())
                .map(option -> Texts.line("options", "An option", option, 200))
                .distinct()
                .toList();
        if (kind == Kind.CHOICE) {
            FieldChecks.within("options", "The number of options", choices.size(), 2, MOST_OPTIONS);
        } else if (!choices.isEmpty()) {
            throw Refusal.invalid("options", "Only a choice has options.");
        }
        ExtraField open = new ExtraField(
                key,
                Texts.line("label", "The wording", label, 500),
                kind,
                choices,
                required,
                eachWave,
                identifying || kind == Kind.TEXT,
                Optional.empty());
        return rightAnswer
                .filter(right -> !right.isBlank())
                .map(right -> open.canonical("rightAnswer", Texts.line("rightAnswer", "The right answer", right, 200)))
                .map(right -> new ExtraField(
                        key, open.label, kind, choices, true, eachWave, open.identifying, Optional.of(right)))
                .orElse(open);
    }

    static ExtraField read(Row row) {
        return new ExtraField(
                row.getString("name"),
                row.getString("label"),
                row.getEnum("kind", Kind.class),
                row.getString("options").lines().toList(),
                row.getBoolean("required"),
                row.getBoolean("each_wave"),
                row.getBoolean("identifying"),
                row.findString("right_answer"));
    }

    private String canonical(String field, String text) {
        if (kind == Kind.CHOICE && !options.contains(text)) {
            throw Refusal.invalid(field, Messages.say("chooseAnOption"));
        }
        return kind == Kind.NUMBER ? number(field, text) : text;
    }

    private static String number(String field, String text) {
        try {
            BigDecimal number = new BigDecimal(text).stripTrailingZeros();
            if (number.precision() <= MOST_DIGITS && Math.abs((long) number.scale()) <= MOST_DIGITS) {
                return number.toPlainString();
            }
        } catch (NumberFormatException | ArithmeticException notOne) {
            // Refused below, like one that is too long.
        }
        throw Refusal.invalid(field, Messages.say("fieldNotNumber", MOST_DIGITS));
    }

    /** Case, spacing and the width of letters do not make an answer wrong. */
    private static String plain(String text) {
        return Texts.oneLine(Normalizer.normalize(text, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
    }
}
