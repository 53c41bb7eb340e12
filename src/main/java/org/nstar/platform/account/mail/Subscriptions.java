package org.nstar.platform.account.mail;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.nstar.format.Messages;
import org.nstar.platform.account.AccountEntity;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.db.Keys;
import org.nstar.platform.input.Refusal;

/** Unsubscribe links. They are signed, so they need no sign-in and never expire. */
@ApplicationScoped
public class Subscriptions {
    private static final Pattern CODE = Pattern.compile("\\d{1,18}-\\p{XDigit}+");
    private static final int SIGNATURE_BYTES = 16;

    private final Keys keys;
    private final Accounts accounts;

    Subscriptions(Keys keys, Accounts accounts) {
        this.keys = keys;
        this.accounts = accounts;
    }

    public void unsubscribe(String code) {
        long accountId = CODE.matcher(code).matches() ? Long.parseLong(code.substring(0, code.indexOf('-'))) : 0;
        if (!Secrets.same(code(accountId), code)) {
            throw Refusal.invalid("code", Messages.say("linkIncomplete"));
        }
        if (accounts.get(accountId).preferences().wantsMail()) {
            accounts.change(accountId, AccountEntity::unsubscribe);
        }
    }

    String unsubscribePath(long accountId) {
        return "/unsubscribe?code=" + code(accountId);
    }

    private String code(long accountId) {
        byte[] signature = Keys.hmac(keys.derive("unsubscribe"), Long.toString(accountId));
        return accountId + "-" + HexFormat.of().formatHex(signature, 0, SIGNATURE_BYTES);
    }
}
