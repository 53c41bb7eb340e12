package org.nstar.platform.account.signin;

import java.util.Arrays;
import java.util.List;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;

/** What an API token may do: read, or also write, in one of its owner's roles; or only act as an outside machine. */
public enum TokenScope {
    FORECASTER_READ(Role.FORECASTER, "read"),
    FORECASTER_WRITE(Role.FORECASTER, "write"),
    OPERATOR_READ(Role.OPERATOR, "read"),
    OPERATOR_WRITE(Role.OPERATOR, "write"),
    OPERATOR_MACHINES(Role.OPERATOR, "machines"),
    RESEARCHER_READ(Role.RESEARCHER, "read"),
    RESEARCHER_WRITE(Role.RESEARCHER, "write");

    /** What a route names in {@code @RolesAllowed} to let {@link #OPERATOR_MACHINES} in. */
    public static final String MACHINE = "machine";

    private final Role role;
    private final String reach;

    TokenScope(Role role, String reach) {
        this.role = role;
        this.reach = reach;
    }

    public static List<TokenScope> availableTo(Person person) {
        return Arrays.stream(values()).filter(scope -> person.has(scope.role)).toList();
    }

    /** The role that its owner must hold. */
    public Role role() {
        return role;
    }

    /** It opens the routes that have this name in {@code @RolesAllowed}. */
    public String actsAs() {
        return this == OPERATOR_MACHINES ? MACHINE : role.key();
    }

    public boolean writes() {
        return !reach.equals("read");
    }

    /** As in {@code operator:read}. */
    public String key() {
        return role.key() + ":" + reach;
    }

    public String description() {
        return this == OPERATOR_MACHINES
                ? Messages.say("scopeMachines")
                : Messages.say(writes() ? "scopeWrite" : "scopeRead", role.key());
    }
}
