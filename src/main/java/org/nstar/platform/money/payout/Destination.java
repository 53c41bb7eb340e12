package org.nstar.platform.money.payout;

import java.util.Locale;
import java.util.regex.Pattern;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;

/**
 * Where a person's money goes.
 *
 * @param account a PayPal address, an IBAN or an account number
 * @param holder the name on a bank account; otherwise empty
 * @param bankCode a BIC, routing number or sort code; may be empty
 */
public record Destination(Method method, String account, String holder, String bankCode) {
    static final StoredFormat<Destination> FORMAT = StoredFormat.of(Destination.class);

    private static final int LONGEST_PAYPAL_ADDRESS = 127;
    private static final Pattern ADDRESS =
            Pattern.compile("[\\w%'+-]+(\\.[\\w%'+-]+)*@([a-z0-9-]+\\.)+[a-z][a-z0-9-]+");
    private static final Pattern IBAN = Pattern.compile("[A-Z]{2}\\d{2}[A-Z0-9]*");
    private static final int SHORTEST_IBAN = 15;

    /** The check is strict, because PayPal refuses a whole run for one malformed address. */
    public static Destination payPal(String typed) {
        String address = Texts.required("address", "The PayPal address", typed, LONGEST_PAYPAL_ADDRESS)
                .toLowerCase(Locale.ROOT);
        if (!ADDRESS.matcher(address).matches()) {
            throw Refusal.invalid("address", "'" + address + "' is not an e-mail address such as ada@example.org.");
        }
        return new Destination(Method.PAYPAL, address, "", "");
    }

    public static Destination bank(String holder, String account, String bankCode) {
        String name = Texts.required("holder", "The account holder's name", holder, 70)
                .replaceAll("\\s+", " ");
        String number = compact(Texts.required("account", "The IBAN or account number", account, 60));
        String code = compact(Texts.optional("bankCode", "The bank code", bankCode, 30));
        if (!number.matches("[A-Z0-9]{4,34}")) {
            throw Refusal.invalid("account", "An IBAN or account number has 4 to 34 letters and digits.");
        }
        boolean isIban = IBAN.matcher(number).matches();
        if (isIban && !hasRightCheckDigits(number)) {
            throw Refusal.invalid("account", "This IBAN has a typing mistake: its check digits do not fit.");
        }
        if (!isIban && code.isEmpty()) {
            throw Refusal.invalid("bankCode", "Without an IBAN, give the bank's BIC, routing number or sort code.");
        }
        if (!code.matches("([A-Z0-9]{3,15})?")) {
            throw Refusal.invalid("bankCode", "A bank code has 3 to 15 letters and digits.");
        }
        return new Destination(Method.BANK, number, name, code);
    }

    /** Enough for its owner to know it by, in mail and on pages. */
    public String hint() {
        return method == Method.BANK
                ? "bank account ending " + account.substring(account.length() - 4)
                : method.label() + " account " + account;
    }

    /** Keeps the account out of logs. */
    @Override
    public String toString() {
        return method.label();
    }

    private static String compact(String typed) {
        return typed.replaceAll("[\\s\\h.-]", "").toUpperCase(Locale.ROOT);
    }

    private static boolean hasRightCheckDigits(String iban) {
        int remainder = 0;
        for (int i = 0; i < iban.length(); i++) {
            int value = Character.digit(iban.charAt((i + 4) % iban.length()), Character.MAX_RADIX);
            remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
        }
        return iban.length() >= SHORTEST_IBAN && remainder == 1;
    }
}
