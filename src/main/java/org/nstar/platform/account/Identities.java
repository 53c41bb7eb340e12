package org.nstar.platform.account;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.nstar.format.Messages;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;

/** Checks on the names and e-mail addresses that people give. */
public final class Identities {
    public static final int LONGEST_NAME = 100;
    private static final int LONGEST_EMAIL = 254;
    private static final Pattern EMAIL =
            Pattern.compile("[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*@[a-z0-9-]+(\\.[a-z0-9-]+)+");

    private Identities() {}

    public static String name(String typed) {
        return Texts.line("name", Messages.say("theName"), typed, LONGEST_NAME);
    }

    public static String email(String typed) {
        String email = Texts.required("email", Messages.say("theEmailAddress"), typed, LONGEST_EMAIL);
        return validEmail(email).orElseThrow(() -> Refusal.invalid("email", Messages.say("notAnAddress", email)));
    }

    /** The address as it is stored, if the text is one. */
    public static Optional<String> validEmail(String typed) {
        String email = typed.strip().toLowerCase(Locale.ROOT);
        return email.length() <= LONGEST_EMAIL && EMAIL.matcher(email).matches()
                ? Optional.of(email)
                : Optional.empty();
    }
}
