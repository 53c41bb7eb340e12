package org.nstar.platform.web.research;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.research.ExportFilter;
import org.nstar.platform.research.ExportFormat;
import org.nstar.platform.research.Exports;
import org.nstar.platform.research.Findings;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.security.Caller;

/** Offers the research data as downloads. */
@Path("/research/exports")
@RolesAllowed({"operator", "researcher"})
public class ExportPages {
    private final Exports exports;
    private final Findings findings;
    private final Caller caller;

    ExportPages(Exports exports, Findings findings, Caller caller) {
        this.exports = exports;
        this.findings = findings;
        this.caller = caller;
    }

    @GET
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance choose(@RestQuery @Nullable String question) {
        return ResearchTemplates.exports(
                Form.blank().with("format", ExportFormat.CSV).with("question", question), findings.titles());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Produces(MediaType.TEXT_HTML)
    public Response archive(Form form) {
        return form.submit(
                () -> {
                    ExportFilter filter = ExportFilter.parse(
                                    form.values("question"), form.text("from"), form.text("to"))
                            .atLevels(form.text("quantiles"));
                    return send(
                            form.holds("only", "responses")
                                    ? exports.responses(caller.actor(), filter)
                                    : exports.archive(caller.actor(), ExportFormat.named(form.text("format")), filter));
                },
                () -> ResearchTemplates.exports(form, findings.titles()));
    }

    @GET
    @Path("responses.csv")
    public Response responses(
            @RestQuery List<String> question, @RestQuery @Nullable String from, @RestQuery @Nullable String to) {
        return send(exports.responses(caller.actor(), ExportFilter.parse(question, from, to)));
    }

    private static Response send(Exports.Download download) {
        StreamingOutput body = download.content()::writeTo;
        return Downloads.file(download.fileName(), download.mediaType(), body);
    }
}
