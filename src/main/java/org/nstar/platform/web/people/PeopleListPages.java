package org.nstar.platform.web.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.people.PeopleFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Adds a list of people to a pool, from a file or pasted. */
@Path("/operator/pools/{key}/add")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PeopleListPages {
    private final Caller caller;
    private final Pools pools;
    private final Invitations invitations;
    private final Notices notices;
    private final HandOverPages handOver;

    PeopleListPages(Caller caller, Pools pools, Invitations invitations, Notices notices, HandOverPages handOver) {
        this.caller = caller;
        this.pools = pools;
        this.invitations = invitations;
        this.notices = notices;
        this.handOver = handOver;
    }

    @GET
    public TemplateInstance form(@RestPath String key) {
        return PeopleTemplates.addPeople(Form.blank(), pools.withKey(key), notices.canMail());
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response add(
            @RestPath String key, @RestForm @DefaultValue("") String addresses, @RestForm @Nullable FileUpload file)
            throws IOException {
        Pool pool = pools.withKey(key);
        Form form = Form.blank().with("addresses", addresses);
        boolean uploaded = file != null && file.size() > 0;
        if (uploaded == !addresses.isBlank()) {
            form.reject(
                    "addresses",
                    uploaded ? "Paste addresses or choose a file, not both." : "Paste addresses or choose a file.");
        }
        String name = file != null && uploaded ? file.fileName() : "The list";
        byte[] list = file != null && uploaded ? Files.readAllBytes(file.uploadedFile()) : addresses.getBytes(UTF_8);
        return form.submit(
                () -> invite(pool, Source.of(name, list)),
                () -> PeopleTemplates.addPeople(form, pool, notices.canMail()));
    }

    private Response invite(Pool pool, Source source) {
        PeopleFiles.People list = PeopleFiles.read(source);
        List<Invitations.Invited> invited = invitations.toPool(
                caller.actor(),
                pool.id(),
                list.people().stream()
                        .map(person -> new Invitations.Invitee(
                                person.email(), person.name().orElse("")))
                        .toList());
        String back = "/operator/pools/" + pool.key();
        if (invited.stream().anyMatch(one -> one.link().isPresent())) {
            return handOver.redirectTo(invited, back);
        }
        long unchanged = invited.stream()
                .filter(one -> one.result() == Invitations.Result.UNCHANGED)
                .count();
        String summary = "Added " + (invited.size() - unchanged) + " of " + invited.size() + "."
                + (unchanged == 0 ? "" : " The rest were in the pool already, or had been removed from it.");
        return Pages.redirect(back, (summary + " " + String.join(" ", list.notes())).strip());
    }
}
