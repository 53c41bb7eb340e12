package org.nstar.platform.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.Unremovable;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.forecasting.round.OwnEarnings;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.installation.Publisher;
import org.nstar.platform.installation.PublisherSettings;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.security.Caller;

/** What the layout and the shared tags need to know about this request. Templates reach it as {@code inject:frame}. */
@Named
@RequestScoped
@Unremovable
public class Frame {
    private final Caller caller;
    private final Installation installation;
    private final ProductClock clock;
    private final RoutingContext request;
    private final KeptForms keptForms;
    private final PublisherSettings publisher;
    private final Funds funds;
    private final OwnEarnings earnings;

    Frame(
            Caller caller,
            Installation installation,
            ProductClock clock,
            RoutingContext request,
            KeptForms keptForms,
            PublisherSettings publisher,
            Funds funds,
            OwnEarnings earnings) {
        this.caller = caller;
        this.installation = installation;
        this.clock = clock;
        this.request = request;
        this.keptForms = keptForms;
        this.publisher = publisher;
        this.funds = funds;
        this.earnings = earnings;
    }

    Navigation navigation() {
        return navigation(true);
    }

    /** An error can come before the request may use the database, so its page goes by what was last found. */
    public Navigation navigation(boolean isError) {
        Set<Role> roles = caller.signedIn().map(Person::roles).orElse(Set.of());
        if (isError || roles.isEmpty()) {
            return Navigation.of(roles, path(), funds.lastInvolvedMoney(), false);
        }
        boolean isFormerForecaster = !roles.contains(Role.FORECASTER)
                && earnings.hasAny(caller.person().id());
        return Navigation.of(roles, path(), showsMoney(), isFormerForecaster);
    }

    public boolean showsMoney() {
        return funds.mayInvolveMoney();
    }

    public boolean isSignedIn() {
        return caller.signedIn().isPresent();
    }

    public boolean isOperator() {
        return caller.has(Role.OPERATOR);
    }

    public Language language() {
        return Messages.language();
    }

    public List<Language> languages() {
        return Language.all();
    }

    public ZoneId zone() {
        return caller.zone();
    }

    public Instant now() {
        return clock.now();
    }

    public @Nullable String demoLabel() {
        return installation.demoLabel().map(language()::translate).orElse(null);
    }

    public @Nullable String pausedReason() {
        return installation.pausedReason().orElse(null);
    }

    public Publisher publisher() {
        return publisher.get();
    }

    /** The whole address of this page, without its parameters. */
    public String address() {
        return installation.address(path());
    }

    public String path() {
        return request.normalizedPath();
    }

    /** The message that the last redirect left. Reading it removes it. */
    public Pages.@Nullable Flash takeFlash() {
        Cookie flash = request.request().getCookie(Pages.FLASH_COOKIE);
        if (flash == null) {
            return null;
        }
        String encoded = flash.getValue();
        request.response()
                .addCookie(Cookie.cookie(Pages.FLASH_COOKIE, "").setPath("/").setMaxAge(0));
        try {
            return Pages.Flash.of(URLDecoder.decode(encoded, UTF_8));
        } catch (IllegalArgumentException damaged) {
            return null;
        }
    }

    /** The reader's account, or 0. */
    public long reader() {
        return caller.signedIn().map(Person::id).orElse(0L);
    }

    /** The address that first showed the form. */
    public String pageOf(Form form) {
        return form.text(KeptForms.PAGE).isEmpty() ? request.request().uri() : form.text(KeptForms.PAGE);
    }

    /** Fills in what the reader typed before an interruption, and returns whether there was any. */
    public boolean restore(Form form, String action) {
        return isReading() && keptForms.restore(form, action, reader());
    }

    /** Whether the page would show other times, and lose nothing, if it were loaded again with the browser's zone. */
    public boolean awaitsZone() {
        return isReading() && caller.awaitsZone();
    }

    private boolean isReading() {
        return request.request().method().equals(HttpMethod.GET);
    }

    /** A parameter of this page's address. Empty if absent. */
    public String parameter(String name) {
        return Objects.requireNonNullElse(request.queryParams().get(name), "");
    }

    /** This page's address at another cursor, with its search kept. An empty cursor gives the first page. */
    public String pageAt(String cursor) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        request.queryParams().forEach(parameter -> {
            if (!parameter.getKey().equals("cursor")) {
                query.add(URLEncoder.encode(parameter.getKey(), UTF_8) + "="
                        + URLEncoder.encode(parameter.getValue(), UTF_8));
            }
        });
        if (!cursor.isEmpty()) {
            query.add("cursor=" + URLEncoder.encode(cursor, UTF_8));
        }
        return path() + query;
    }
}
