package org.nstar.platform.check;

/**
 * How one outside service stands.
 *
 * @param detail what was tried, or what to change; it holds no secret
 */
public record CheckResult(String service, State state, String detail) {
    public enum State {
        WORKS,
        FAILS,
        /** It is not set up, and was not tried. */
        OFF
    }

    public static CheckResult works(String service, String detail) {
        return new CheckResult(service, State.WORKS, detail);
    }

    public static CheckResult fails(String service, String detail) {
        return new CheckResult(service, State.FAILS, detail);
    }

    public static CheckResult off(String service, String detail) {
        return new CheckResult(service, State.OFF, detail);
    }
}
