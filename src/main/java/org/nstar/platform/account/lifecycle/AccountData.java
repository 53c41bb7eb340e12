package org.nstar.platform.account.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Letter;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.signin.Access;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.db.Sql;

/** This package's own part in downloads and erasures. Consents stay, as the ground on which answers were taken. */
@ApplicationScoped
class AccountData implements PersonalData {
    private final Sql sql;
    private final Accounts accounts;
    private final Consents consents;
    private final Memberships memberships;
    private final ApiTokens tokens;
    private final Access access;

    AccountData(
            Sql sql, Accounts accounts, Consents consents, Memberships memberships, ApiTokens tokens, Access access) {
        this.sql = sql;
        this.accounts = accounts;
        this.consents = consents;
        this.memberships = memberships;
        this.tokens = tokens;
        this.access = access;
    }

    @Override
    public String section() {
        return "account";
    }

    @Override
    public Object download(long accountId) {
        return Map.of(
                "profile", accounts.get(accountId),
                "consents", consents.history(accountId),
                "pools", memberships.of(accountId),
                "apiTokens", tokens.of(accountId));
    }

    @Override
    public void erase(long accountId) {
        access.endAll(accountId);
        sql.update("delete from membership where account_id = ?", accountId);
        sql.update(
                "delete from outbox where case when kind = ? then (payload::jsonb -> 'accountId')::bigint = ? end",
                Letter.KIND,
                accountId);
    }
}
