package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.Stash;
import org.nstar.platform.web.security.Caller;

/** A token outlives the session that makes it, so making one needs a fresh sign-in. */
@Path("/account/tokens")
@Authenticated
@Produces(MediaType.TEXT_HTML)
public class TokenPages {
    private static final int USUAL_DAYS = 90;

    private final Caller caller;
    private final ApiTokens tokens;
    private final Stash stash;

    TokenPages(Caller caller, ApiTokens tokens, Stash stash) {
        this.caller = caller;
        this.tokens = tokens;
        this.stash = stash;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String code) {
        Person person = caller.person();
        String made = stash.find(person.id(), NewToken.class, code)
                .map(NewToken::secret)
                .orElse("");
        return AccountTemplates.tokens(person, tokens.of(person.id()), made);
    }

    @GET
    @Path("/new")
    public TemplateInstance form() {
        caller.requireFreshLogin();
        return AccountTemplates.newToken(
                Form.blank().with("days", USUAL_DAYS), TokenScope.availableTo(caller.person()));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response create(Form form) {
        caller.requireFreshLogin();
        String name = form.required("name");
        int days = form.whole("days", 1, ApiTokens.LONGEST_DAYS);
        Set<TokenScope> scopes = Arrays.stream(TokenScope.values())
                .filter(scope -> form.holds("scopes", scope))
                .collect(Collectors.toSet());
        return form.submit(
                () -> {
                    long owner = caller.person().id();
                    return Pages.redirect("/account/tokens?code="
                            + stash.put(
                                    owner,
                                    new NewToken(tokens.create(
                                            owner, name, scopes, days, form.optional("team", team -> team)))));
                },
                () -> AccountTemplates.newToken(form, TokenScope.availableTo(caller.person())));
    }

    @POST
    @Path("/{id}/revoke")
    public Response revoke(@RestPath long id) {
        tokens.revoke(caller.person().id(), id);
        return Pages.redirect("/account/tokens", Messages.say("tokenRevoked"));
    }

    record NewToken(String secret) {}
}
