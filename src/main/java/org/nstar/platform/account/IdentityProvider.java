package org.nstar.platform.account;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.format.Messages;
import org.nstar.platform.input.Refusal;

/** Whether people sign in at an OpenID Connect provider. If they do, everything to do with passwords is off. */
@Singleton
public final class IdentityProvider {
    /** As {@link Person#provider()} gives it. */
    public static final String NAME = "oidc";

    private final Optional<String> url;

    IdentityProvider(@ConfigProperty(name = "nstar.oidc.url") Optional<String> url) {
        this.url = url;
    }

    public boolean isOn() {
        return url.isPresent();
    }

    public String url() {
        return url.orElseThrow();
    }

    public void requireOff() {
        if (isOn()) {
            throw Refusal.forbidden(Messages.say("keptByIdentityProvider"));
        }
    }
}
