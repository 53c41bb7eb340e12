package org.nstar.format.table;

import java.math.BigDecimal;
import java.util.Objects;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Messages;

/** Reads one number that a person has typed, in any convention. A trailing percent sign is dropped. */
public final class TypedNumbers {
    private TypedNumbers() {}

    /**
     * Throws {@link AmbiguousInputException} for what the reader's language would take for thousands and another for
     * decimals: {@code 1,234} in English, and {@code 1.234} in German.
     */
    public static BigDecimal parse(String typed) {
        Numeral numeral = numeral(typed);
        char ownMark = Messages.language().decimalMark();
        if (numeral.isAmbiguous() && plain(typed).indexOf(ownMark) >= 0) {
            return Objects.requireNonNull(numeral.with(ownMark == ',' ? DecimalMark.COMMA : DecimalMark.POINT));
        }
        if (numeral.isAmbiguous()) {
            String problem = Messages.say("numberAmbiguous", Text.quote(typed.strip()));
            return Objects.requireNonNull(numeral.with(DecimalMark.chosen(Choices.NONE, problem, numeral)));
        }
        return Objects.requireNonNull(numeral.withPoint() != null ? numeral.withPoint() : numeral.withComma());
    }

    /** With Japanese input on, the keys for minus, point and comma type other marks. Accounts there write ▲ for minus. */
    public static String plain(String typed) {
        return Text.fold(typed).replaceFirst("^[ー▲△]", "-").replace('。', '.').replace('、', ',');
    }

    private static Numeral numeral(String typed) {
        if (typed.isBlank()) {
            throw new InvalidInputException(Messages.say("numberMissing"));
        }
        // In a table a raised digit is a footnote, but a person who types one means a power.
        return Numeral.parse(plain(typed))
                .filter(numeral -> typed.chars().noneMatch(c -> Character.getType(c) == Character.OTHER_NUMBER))
                .orElseThrow(
                        () -> new InvalidInputException(Messages.say("numberGarbled", Text.quote(Text.tidy(typed)))));
    }
}
