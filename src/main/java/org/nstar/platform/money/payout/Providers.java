package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.installation.Installation;

/** The ways of paying that this installation has. */
@ApplicationScoped
public class Providers {
    private final Instance<PayoutProvider> providers;
    private final Installation installation;

    Providers(@Any Instance<PayoutProvider> providers, Installation installation) {
        this.providers = providers;
        this.installation = installation;
    }

    /** The methods that a run can use, and that a person can therefore choose. A demo has no provider. */
    public List<Method> methods() {
        return Arrays.stream(Method.values())
                .filter(method -> method == Method.BANK || find(method).isPresent())
                .toList();
    }

    Optional<PayoutProvider> find(Method method) {
        return providers.stream()
                .filter(provider -> provider.method() == method && provider.isConfigured() && !installation.isDemo())
                .findFirst();
    }
}
