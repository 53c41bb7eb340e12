package org.nstar.platform.web.page;

import io.quarkus.qute.EngineBuilder;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.Messages;
import org.nstar.platform.account.signin.Throttle;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Cookies;
import org.nstar.platform.web.security.Detour;
import org.nstar.platform.web.security.SignInRedirects;

/**
 * Puts aside a form that could not be taken until its sender has signed in or agreed to new terms, and fills it in again
 * when they are back on its page. They must send it again themselves.
 */
@Path(Detour.KEEP)
@PermitAll
public class KeptForms {
    /** Hidden fields of every form: the address that showed it, and the account that it was shown to, or 0. */
    static final String PAGE = "form-page";

    static final String READER = "form-reader";

    private static final String COOKIE = "nstar-kept";
    private static final Set<String> NEVER_KEPT = Set.of("password", "current", "csrf-token", READER);
    private static final int MOST_CHARACTERS = 50_000;

    private final Stash stash;
    private final Cookies cookies;
    private final Throttle throttle;
    private final BrowserSession browser;
    private final RoutingContext request;

    KeptForms(Stash stash, Cookies cookies, Throttle throttle, BrowserSession browser, RoutingContext request) {
        this.stash = stash;
        this.cookies = cookies;
        this.throttle = throttle;
        this.browser = browser;
        this.request = request;
    }

    /** The action is a path, so forms that differ only in their query are told apart by their page. */
    record Kept(String page, String action, Map<String, List<String>> fields) {
        boolean isOf(String shownAt, String sentTo) {
            return page.equals(shownAt) && action.equals(sentTo.replaceFirst("[?#].*", ""));
        }
    }

    /** Qute draws a tag's content before the tag, so a form must be filled in by a tag of its own that comes first. */
    static void restoreBeforeEachForm(@Observes EngineBuilder templates) {
        templates.addParserHook(parser ->
                parser.addContentFilter(text -> text.replaceAll("\\{#form ([^}]*)}", "{#restoreForm $1 /}$0")));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response keep(
            @RestQuery @DefaultValue("RELOAD") Detour detour, @RestQuery @DefaultValue("") String action, Form form) {
        String page = Optional.of(form.text(PAGE))
                .filter(SignInRedirects::isLocal)
                .or(() -> SignInRedirects.referrer(request))
                .orElse("/");
        if (!putAside(page, action, form)) {
            return Pages.warn(detour.towards(page), Messages.say("detourNotKept", detour.cause()));
        }
        return detour == Detour.RELOAD
                ? Pages.redirect(page)
                : Pages.warn(detour.towards(page), Messages.say("detourKept", detour.cause()));
    }

    /** Returns whether the form now holds what this reader had typed into it. */
    boolean restore(Form form, String action, long reader) {
        Optional<Kept> kept = cookies.read(request, COOKIE)
                .flatMap(code -> stash.find(reader, Kept.class, code))
                .filter(found -> found.isOf(request.request().uri(), action));
        kept.ifPresent(found -> {
            form.replaceWith(found.fields());
            cookies.write(request, COOKIE, "", Duration.ZERO);
        });
        return kept.isPresent();
    }

    private boolean putAside(String page, String action, Form form) {
        Map<String, List<String>> fields = new HashMap<>(form.fields());
        fields.keySet().removeAll(NEVER_KEPT);
        if (!form.text(READER).matches("\\d{1,18}") || fields.toString().length() > MOST_CHARACTERS) {
            return false;
        }
        try {
            throttle.count(Throttle.Limit.FORMS_KEPT_FOR_CLIENT, browser.client());
        } catch (Throttle.Exceeded tooMany) {
            return false;
        }
        cookies.write(
                request,
                COOKIE,
                stash.put(Long.parseLong(form.text(READER)), new Kept(page, action, fields)),
                Duration.ofHours(1));
        return true;
    }
}
