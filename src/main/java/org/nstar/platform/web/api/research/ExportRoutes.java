package org.nstar.platform.web.api.research;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.research.ExportFilter;
import org.nstar.platform.research.ExportFormat;
import org.nstar.platform.research.Exports;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.security.Caller;

/** Research exports, streamed from one snapshot. */
@Path("/api/v1/research/exports")
@RolesAllowed({"researcher", "operator"})
@Tag(name = "Researcher")
public class ExportRoutes {
    private final Caller caller;
    private final Exports exports;

    ExportRoutes(Caller caller, Exports exports) {
        this.caller = caller;
        this.exports = exports;
    }

    public record Filter(
            @RestQuery("question") @Parameter(description = "A question's key; repeat it for several. Default: all.")
            List<String> questions,

            @RestQuery("from") @Parameter(description = "The first origin, as a day or a period.") @Nullable
            String from,

            @RestQuery("to") @Parameter(description = "The last origin, as a day or a period.") @Nullable
            String to) {

        ExportFilter parsed() {
            return ExportFilter.parse(questions, from, to);
        }
    }

    @GET
    @Path("archive.zip")
    @Produces("application/zip")
    @Operation(summary = "Download the research data set", description = "`format` is csv, parquet or hubverse.")
    public RestResponse<StreamingOutput> downloadExport(
            @RestQuery @DefaultValue("csv") String format,
            @BeanParam Filter filter,
            @RestQuery
                    @Parameter(
                            description =
                                    "The levels, such as 0.025,0.5,0.975. Default: those that a survey asks for, or else 0.1, 0.2, … 0.9.")
                    @Nullable
                    String quantiles) {
        return attachment(exports.archive(
                caller.actor(), ExportFormat.named(format), filter.parsed().atLevels(quantiles)));
    }

    @GET
    @Path("responses.csv")
    @Produces(Downloads.CSV)
    @Operation(summary = "Download the table of responses alone")
    public RestResponse<StreamingOutput> downloadResponses(@BeanParam Filter filter) {
        return attachment(exports.responses(caller.actor(), filter.parsed()));
    }

    private static RestResponse<StreamingOutput> attachment(Exports.Download download) {
        return Downloads.attachment(download.fileName(), download.content()::writeTo);
    }
}
