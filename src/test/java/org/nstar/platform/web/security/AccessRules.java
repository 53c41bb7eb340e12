package org.nstar.platform.web.security;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Who may call what. A route without a line here fails {@link EveryRouteTest}; the longest matching prefix holds. */
final class AccessRules {
    enum Who {
        VISITOR,
        FORECASTER,
        OPERATOR,
        RESEARCHER
    }

    static final Set<Who> ANYONE = EnumSet.allOf(Who.class);
    static final Set<Who> SIGNED_IN = EnumSet.complementOf(EnumSet.of(Who.VISITOR));
    static final Set<Who> FORECASTERS = EnumSet.of(Who.FORECASTER);
    static final Set<Who> OPERATORS = EnumSet.of(Who.OPERATOR);
    static final Set<Who> STAFF = EnumSet.of(Who.OPERATOR, Who.RESEARCHER);
    /** Only the identity provider's word opens it. */
    static final Set<Who> NOBODY = EnumSet.noneOf(Who.class);

    private static final List<Rule> RULES = List.of(
            reading("/", ANYONE),
            reading("/questions", ANYONE),
            reading("/logo", ANYONE),
            reading("/surveys", ANYONE),
            reading("/api/v1/surveys", ANYONE),
            any("/sign-in", ANYONE),
            any("/sign-in/provider", NOBODY),
            any("/sign-out", ANYONE),
            any("/keep", ANYONE),
            any("/sign-up", ANYONE),
            reading("/join", ANYONE),
            any("/verify", ANYONE),
            any("/forgot-password", ANYONE),
            any("/choose-password", ANYONE),
            any("/setup", ANYONE),
            any("/unsubscribe", ANYONE),
            any("/account", SIGNED_IN),
            reading("/api/v1/me", SIGNED_IN),
            any("/account/pools", FORECASTERS),
            any("/prolific", ANYONE),
            any("/prolific/done", FORECASTERS),
            any("/consent", FORECASTERS),
            any("/tasks", FORECASTERS),
            any("/results", FORECASTERS),
            any("/earnings", SIGNED_IN),
            any("/leaderboard", FORECASTERS),
            any("/practice", FORECASTERS),
            any("/operator", OPERATORS),
            any("/research", STAFF),
            any("/api/v1/tasks", FORECASTERS),
            any("/api/v1/results", FORECASTERS),
            any("/api/v1/earnings", SIGNED_IN),
            any("/api/v1/operator", OPERATORS),
            any("/api/v1/research", STAFF),
            reading("/api/v1/questions", ANYONE));

    private AccessRules() {}

    static Optional<Set<Who>> allowed(Route route) {
        return RULES.stream()
                .filter(rule ->
                        route.path().equals(rule.prefix()) || route.path().startsWith(rule.prefix() + "/"))
                .filter(rule -> !rule.readingOnly() || !route.writes())
                .max(Comparator.comparing((Rule rule) -> rule.prefix().length()).thenComparing(Rule::readingOnly))
                .map(Rule::allowed);
    }

    private static Rule any(String prefix, Set<Who> allowed) {
        return new Rule(prefix, false, allowed);
    }

    private static Rule reading(String prefix, Set<Who> allowed) {
        return new Rule(prefix, true, allowed);
    }

    private record Rule(String prefix, boolean readingOnly, Set<Who> allowed) {}
}
