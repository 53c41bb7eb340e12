package org.nstar.platform.money.payout;

import java.util.Locale;
import java.util.regex.Pattern;
import org.nstar.format.Messages;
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
        String address = Texts.required("address", Messages.say("thePaypalAddress"), typed, LONGEST_PAYPAL_ADDRESS)
                .toLowerCase(Locale.ROOT);
        if (!ADDRESS.matcher(address).matches()) {
            throw Refusal.invalid("address", Messages.say("notAnAddress", address));
        }
        return new Destination(Method.PAYPAL, address, "", "");
    }

    public static Destination bank(String holder, String account, String bankCode) {
        String name = Texts.required("holder", Messages.say("theAccountHolder"), holder, 70)
                .replaceAll("\\s+", " ");
        String number = compact(Texts.required("account", Messages.say("theAccountNumber"), account, 60));
        String code = compact(Texts.optional("bankCode", Messages.say("theBankCode"), bankCode, 30));
        if (!number.matches("[A-Z0-9]{4,34}")) {
            throw Refusal.invalid("account", Messages.say("bankAccountLength"));
        }
        boolean isIban = IBAN.matcher(number).matches();
        if (isIban && !hasRightCheckDigits(number)) {
            throw Refusal.invalid("account", Messages.say("bankIbanMistyped"));
        }
        if (!isIban && code.isEmpty()) {
            throw Refusal.invalid("bankCode", Messages.say("bankCodeNeeded"));
        }
        if (!code.matches("([A-Z0-9]{3,15})?")) {
            throw Refusal.invalid("bankCode", Messages.say("bankCodeLength"));
        }
        return new Destination(Method.BANK, number, name, code);
    }

    /** Whether the text is an IBAN, with or without spaces, whose check digits fit. */
    public static boolean isIban(String typed) {
        String number = compact(typed);
        return IBAN.matcher(number).matches() && hasRightCheckDigits(number);
    }

    /** The same for two people who are paid to one account, whatever name they gave for it. */
    String identity() {
        return method + " " + account + (isIban(account) ? "" : " " + bankCode);
    }

    /** Enough for its owner to know it by, in mail and on pages. */
    public String hint() {
        return method == Method.BANK
                ? Messages.say("bankAccountEnding", account.substring(account.length() - 4))
                : Messages.say("providerAccount", method.label(), account);
    }

    /** Keeps the account out of logs. */
    @Override
    public String toString() {
        return method.label();
    }

    static String compact(String typed) {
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
