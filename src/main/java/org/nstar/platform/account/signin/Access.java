package org.nstar.platform.account.signin;

import jakarta.inject.Singleton;
import org.nstar.platform.account.OneTimeLinks;

/** Shuts the ways into an account. */
@Singleton
public final class Access {
    private final Sessions sessions;
    private final OneTimeLinks links;
    private final ApiTokens tokens;

    Access(Sessions sessions, OneTimeLinks links, ApiTokens tokens) {
        this.sessions = sessions;
        this.links = links;
        this.tokens = tokens;
    }

    public void endSessions(long accountId) {
        sessions.endAll(accountId);
    }

    public void endSessionsAndLinks(long accountId) {
        endSessions(accountId);
        links.revokeAll(accountId);
    }

    void revokeTokens(long accountId) {
        tokens.revokeAll(accountId);
    }

    public void endAll(long accountId) {
        endSessionsAndLinks(accountId);
        revokeTokens(accountId);
    }
}
