package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.Messages;
import org.nstar.platform.account.mail.Subscriptions;

/** The post also serves mail programs that unsubscribe in one click (RFC 8058), so it must not redirect. */
@Path("/unsubscribe")
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class UnsubscribePages {
    private final Subscriptions subscriptions;

    UnsubscribePages(Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
    }

    @GET
    public TemplateInstance ask(@RestQuery @DefaultValue("") String code) {
        return AccountTemplates.unsubscribe("/unsubscribe?code=" + Forms.encoded(code));
    }

    @POST
    public TemplateInstance unsubscribe(@RestQuery @DefaultValue("") String code) {
        subscriptions.unsubscribe(code);
        return AccountTemplates.message(Messages.say("unsubscribed"), Messages.say("unsubscribedHint"));
    }
}
