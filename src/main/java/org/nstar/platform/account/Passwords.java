package org.nstar.platform.account;

import com.nulabinc.zxcvbn.Zxcvbn;
import io.quarkus.elytron.security.common.BcryptUtil;
import java.util.List;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.platform.input.Refusal;

/** What makes a password good enough, and how it is stored. */
public final class Passwords {
    private static final int SHORTEST = 10;
    private static final int LONGEST = 128;
    private static final int BCRYPT_COST = 11;
    /** On zxcvbn's scale: over a million guesses, far more than the throttle lets through. */
    private static final int LEAST_SCORE = 2;
    /** zxcvbn's time grows fast with length, and a start this long settles the matter. */
    private static final int MEASURED_LENGTH = 40;

    private Passwords() {}

    public static String hashIfStrong(String password, String email) {
        if (password.length() < SHORTEST || password.length() > LONGEST) {
            throw Refusal.invalid("password", Messages.say("passwordLength", SHORTEST, LONGEST));
        }
        String start = password.substring(0, Math.min(password.length(), MEASURED_LENGTH));
        if (new Zxcvbn().measure(start, List.of(email, "nstar")).getScore() < LEAST_SCORE) {
            throw Refusal.invalid("password", Messages.say("passwordTooEasy"));
        }
        return hash(password);
    }

    static String hash(String password) {
        return BcryptUtil.bcryptHash(digest(password), BCRYPT_COST);
    }

    /** Takes as long without a stored hash as with one, so that time does not tell who has an account. */
    public static boolean matches(String password, Optional<String> stored) {
        if (stored.isEmpty()) {
            hash(password);
            return false;
        }
        return BcryptUtil.matches(digest(password), stored.get());
    }

    // bcrypt reads only 72 bytes.
    private static String digest(String password) {
        return Secrets.hash(password);
    }
}
