package org.nstar.platform.web.security;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Language;
import org.nstar.format.Messages;

/** The language of a request: the account's choice, or else the browser's. It needs no database. */
@Singleton
final class ReaderLanguage {
    private static final List<String> IN_ENGLISH = List.of("/api", "/operator", "/research");
    private static final Pattern NAMED = Pattern.compile("(?:^|&)lang=([^&]+)");
    private static final String FOUND = "nstar.language";

    private final CurrentVertxRequest current;

    ReaderLanguage(CurrentVertxRequest current) {
        this.current = current;
    }

    void start(@Observes StartupEvent event) {
        Messages.follow(this::ofCurrentRequest);
    }

    void stop(@Observes ShutdownEvent event) {
        Messages.follow(() -> Language.ENGLISH);
    }

    private Language ofCurrentRequest() {
        RoutingContext request = Arc.container().requestContext().isActive() ? current.getCurrent() : null;
        if (request == null) {
            return Language.ENGLISH;
        }
        return (Language) request.data().computeIfAbsent(FOUND, absent -> of(request));
    }

    static Language of(RoutingContext request) {
        if (IN_ENGLISH.stream().anyMatch(area -> Requests.isUnder(request, area))) {
            return Language.ENGLISH;
        }
        Optional<Login> login = request.user() instanceof QuarkusHttpUser user
                ? Login.of(user.getSecurityIdentity())
                : Optional.empty();
        return login.map(known -> known.person().language())
                .flatMap(Language::of)
                .orElseGet(() -> askedFor(request));
    }

    /** By the address, since an article has one language whoever reads it, or else by the browser. */
    static Language askedFor(RoutingContext request) {
        Matcher named = NAMED.matcher(String.valueOf(request.request().query()));
        return preferred(named.find() ? named.group(1) : request.request().getHeader("Accept-Language"));
    }

    private static Language preferred(@Nullable String acceptLanguage) {
        try {
            List<String> spoken = Language.all().stream().map(Language::code).toList();
            return Optional.ofNullable(acceptLanguage)
                    .map(header -> Locale.lookupTag(Locale.LanguageRange.parse(header), spoken))
                    .flatMap(Language::of)
                    .orElse(Language.ENGLISH);
        } catch (IllegalArgumentException | IndexOutOfBoundsException garbled) {
            return Language.ENGLISH;
        }
    }
}
