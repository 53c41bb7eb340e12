package org.nstar.platform.web.people;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.Stash;
import org.nstar.platform.web.security.Caller;

/** Where no mail can be sent, the links that an operator must hand over. They stay for an hour, and can be downloaded. */
@Path(HandOverPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class HandOverPages {
    static final String PATH = "/operator/people/links";

    private final Caller caller;
    private final Stash stash;

    HandOverPages(Caller caller, Stash stash) {
        this.caller = caller;
        this.stash = stash;
    }

    public record Links(List<Line> lines, String back) {}

    /** Has a link, or else a remark on why none is needed. */
    public record Line(String email, String name, String link, String remark) {
        static Line of(Invitations.Invited invited) {
            String remark = switch (invited.result()) {
                case NEW_ACCOUNT -> "";
                case ADDED -> "Added. They already have an account.";
                case UNCHANGED -> "Already in the pool, or removed from it.";
            };
            return new Line(
                    String.valueOf(invited.person().email()),
                    invited.person().name(),
                    invited.link().orElse(""),
                    remark);
        }
    }

    public Response redirectTo(List<Invitations.Invited> invited, String back) {
        Links links = new Links(invited.stream().map(Line::of).toList(), back);
        return Pages.redirect(PATH + "?code=" + stash.put(caller.person().id(), links));
    }

    @GET
    public TemplateInstance show(@RestQuery @DefaultValue("") String code) {
        return PeopleTemplates.handOver(links(code), code);
    }

    @GET
    @Path("download")
    public Response download(@RestQuery @DefaultValue("") String code) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("email", "name", "link", "remark")));
        links(code).lines().forEach(line -> rows.add(List.of(line.email(), line.name(), line.link(), line.remark())));
        return Downloads.file("nstar-links.csv", Downloads.CSV, CsvWriter.bytes(rows));
    }

    private Links links(String code) {
        return stash.find(caller.person().id(), Links.class, code)
                .orElseThrow(() -> Refusal.conflict(
                                "Links are shown for an hour. Each person's page can give them a new one.")
                        .thenGoTo("Go to People", "/operator/people"));
    }
}
