package org.nstar.platform.web.account;

import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.nstar.format.Json;
import org.nstar.format.Messages;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.lifecycle.Privacy;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.BrowserSession;
import org.nstar.platform.web.security.Caller;

@Path("/account/data")
@Authenticated
@Produces(MediaType.TEXT_HTML)
public class PrivacyPages {
    private final Caller caller;
    private final BrowserSession browser;
    private final Privacy privacy;

    PrivacyPages(Caller caller, BrowserSession browser, Privacy privacy) {
        this.caller = caller;
        this.browser = browser;
        this.privacy = privacy;
    }

    @GET
    public TemplateInstance show() {
        return AccountTemplates.data(caller.person());
    }

    @GET
    @Path("/download")
    @Produces(MediaType.APPLICATION_JSON)
    public Response download() throws IOException {
        byte[] data = Json.MAPPER
                .writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(privacy.download(caller.person().id()));
        return Downloads.file("my-nstar-data.json", MediaType.APPLICATION_JSON, data);
    }

    @GET
    @Path("/erase")
    public TemplateInstance eraseForm() {
        return AccountTemplates.erase(
                Form.blank(), privacy.erasureWarnings(certainlyTheOwner().id()));
    }

    @POST
    @Path("/erase")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response erase(Form form) {
        long id = certainlyTheOwner().id();
        if (!form.checked("understood")) {
            form.reject("understood", Messages.say("tickToConfirm"));
        }
        return form.submit(
                () -> {
                    privacy.erase(caller.actor(), id);
                    browser.end();
                    return Pages.redirect("/sign-in", Messages.say("accountErased"));
                },
                () -> AccountTemplates.erase(form, privacy.erasureWarnings(id)));
    }

    /** A guest cannot sign in again, so their session must do. */
    private Person certainlyTheOwner() {
        if (!caller.person().isGuest()) {
            caller.requireFreshLogin();
        }
        return caller.person();
    }
}
