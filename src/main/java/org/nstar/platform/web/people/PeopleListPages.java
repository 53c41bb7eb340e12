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
import java.util.List;
import java.util.function.BiFunction;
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
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;

/** Adds a list of people to a pool, from a file or pasted. */
@Path("/operator/pools/{key}/add")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PeopleListPages {
    private static final int MOST_SHOWN = 200;

    private final Caller caller;
    private final Pools pools;
    private final Invitations invitations;
    private final Notices notices;
    private final HandOverPages handOver;
    private final RequestFiles files;

    PeopleListPages(
            Caller caller,
            Pools pools,
            Invitations invitations,
            Notices notices,
            HandOverPages handOver,
            RequestFiles files) {
        this.caller = caller;
        this.pools = pools;
        this.invitations = invitations;
        this.notices = notices;
        this.handOver = handOver;
        this.files = files;
    }

    @GET
    public TemplateInstance form(@RestPath String key) {
        return PeopleTemplates.addPeople(Form.blank(), pools.withKey(key), notices.canMail());
    }

    /** Shows the list as it was understood. Its form then sends the same people to {@link #add}. */
    @POST
    @Path("preview")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response preview(
            @RestPath String key, @RestForm @DefaultValue("") String addresses, @RestForm @Nullable FileUpload file) {
        return withList(
                key,
                addresses,
                file,
                (pool, list) -> Pages.show(PeopleTemplates.checkPeople(
                        Form.blank(),
                        pool,
                        list,
                        list.people().stream().limit(MOST_SHOWN).toList(),
                        notices.canMail())));
    }

    @GET
    @Path("preview")
    public Response startAgain(@RestPath String key) {
        return Pages.redirect("/operator/pools/" + pools.withKey(key).key() + "/add");
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response add(
            @RestPath String key, @RestForm @DefaultValue("") String addresses, @RestForm @Nullable FileUpload file) {
        return withList(key, addresses, file, this::invite);
    }

    private Response withList(
            String key,
            String addresses,
            @Nullable FileUpload file,
            BiFunction<Pool, PeopleFiles.People, Response> use) {
        Pool pool = pools.withKey(key);
        Form form = Form.blank().with("addresses", addresses);
        boolean uploaded = file != null && file.size() > 0;
        if (uploaded == !addresses.isBlank()) {
            form.reject(
                    "addresses",
                    uploaded ? "Paste addresses or choose a file, not both." : "Paste addresses or choose a file.");
        }
        return form.submit(
                () -> {
                    Source list = uploaded
                            ? UploadedFile.required("file", file)
                            : Source.of("The list", addresses.getBytes(UTF_8));
                    files.admit(list);
                    return use.apply(pool, PeopleFiles.read(list));
                },
                () -> PeopleTemplates.addPeople(form, pool, notices.canMail()));
    }

    private Response invite(Pool pool, PeopleFiles.People list) {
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
