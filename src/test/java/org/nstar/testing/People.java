package org.nstar.testing;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import io.restassured.RestAssured;
import io.restassured.config.EncoderConfig;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.Secrets;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.web.security.Csrf;

/** People for a {@link PlatformTest}, and ways to act as them. Inject it. REST Assured follows no redirects here. */
@Singleton
public final class People {
    public static final String PASSWORD = "ledger otter violin";

    private static final String SESSION_COOKIE = "nstar-session";

    private final AtomicInteger made = new AtomicInteger();
    private final Accounts accounts;
    private final Pools pools;
    private final Sessions sessions;
    private final ApiTokens tokens;

    People(Accounts accounts, Pools pools, Sessions sessions, ApiTokens tokens) {
        this.accounts = accounts;
        this.pools = pools;
        this.sessions = sessions;
        this.tokens = tokens;
    }

    /** Verified, consenting, and without a password. */
    public Person inRole(Role role) {
        String name = role.key() + made.incrementAndGet();
        return accounts.createVerified(Actor.SYSTEM, name + "@example.org", name, null, Set.of(role));
    }

    public Person operator() {
        return inRole(Role.OPERATOR);
    }

    public Person researcher() {
        return inRole(Role.RESEARCHER);
    }

    /** In no pool. */
    public Person forecaster() {
        return inRole(Role.FORECASTER);
    }

    /** Eligible for the pool's tasks. */
    public Person forecasterIn(long poolId) {
        Person person = forecaster();
        pools.add(Actor.SYSTEM, poolId, person.id());
        return person;
    }

    /** Can sign in with {@link #PASSWORD}. */
    public Person withPassword(String email, Role role) {
        return accounts.createVerified(Actor.SYSTEM, email, "Ada Lovelace", PASSWORD, Set.of(role));
    }

    /** A request to a page, in a new and fresh session, with the CSRF token in its header. */
    public RequestSpecification as(Person person) {
        return inSession(sessions.start(person));
    }

    public static RequestSpecification inSession(String secret) {
        return withCookie(SESSION_COOKIE, secret);
    }

    /** A request of someone who is not signed in, with the CSRF token in its header. */
    public static RequestSpecification visitor() {
        return withCookie("nstar-visitor", Secrets.next());
    }

    /** A request to the API, with a token of all the person's scopes. */
    public RequestSpecification api(Person person) {
        tokens.of(person.id()).stream().skip(10).forEach(old -> tokens.revoke(person.id(), old.id()));
        return bearing(token(person, TokenScope.availableTo(person).toArray(TokenScope[]::new)));
    }

    public static RequestSpecification bearing(String token) {
        return request().header("Authorization", "Bearer " + token);
    }

    public String token(Person person, TokenScope... scopes) {
        return tokens.create(person.id(), "test", Set.of(scopes), 1);
    }

    /** Gives a page of {@link Browser} a session, without the form. */
    public Page signIn(Page page, Person person) {
        page.context()
                .addCookies(List.of(new Cookie(SESSION_COOKIE, sessions.start(person))
                        .setUrl("http://127.0.0.1:" + RestAssured.port)));
        return page;
    }

    /** Fills in and sends the sign-in form that the page shows. */
    public static void typeSignIn(Page page, String email, String password) {
        page.getByLabel("E-mail address").fill(email);
        page.getByLabel("Password").fill(password);
        Steps.button(page, "Sign in").click();
    }

    private static RequestSpecification withCookie(String name, String secret) {
        return request().cookie(name, secret).header("X-CSRF-TOKEN", Csrf.tokenFor(secret));
    }

    private static RequestSpecification request() {
        return given().config(RestAssured.config()
                        .encoderConfig(EncoderConfig.encoderConfig().defaultContentCharset(UTF_8)))
                .redirects()
                .follow(false);
    }
}
