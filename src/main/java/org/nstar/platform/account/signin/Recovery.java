package org.nstar.platform.account.signin;

import org.nstar.platform.account.Identities;
import org.nstar.platform.account.OneTimeLinks;
import org.nstar.platform.db.Sql;

/** A way back in, for whoever can reach the database. It works without the server. */
public final class Recovery {
    private Recovery() {}

    /**
     * Makes the address an active operator's, with a new account if need be, and returns the path of a one-time link
     * that sets its password.
     */
    public static String restoreOperator(Sql sql, String email) {
        String address = Identities.email(email);
        long id = sql.queryLong("""
                with restored as (
                    insert into account as a (name, email, roles, created_at) values ('', ?, '{OPERATOR}', now())
                    on conflict (email) do update
                    set roles = array(select distinct unnest(a.roles || excluded.roles) order by 1),
                        suspended_at = null, awaiting_verification = false, password_hash = null,
                        row_version = a.row_version + 1
                    returning id),
                sessions as (delete from session where account_id in (table restored)),
                tokens as (delete from api_token where account_id in (table restored)),
                links as (delete from one_time_link where account_id in (table restored)),
                entry as (
                    insert into audit_entry (at, action, subject, detail)
                    select now(), 'account.recovered', 'account:' || id, 'made an operator by nstar recover'
                    from restored)
                table restored""", address);
        return new OneTimeLinks(sql).issue(OneTimeLinks.Purpose.RESET_PASSWORD, id, null);
    }
}
