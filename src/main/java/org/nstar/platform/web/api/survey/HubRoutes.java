package org.nstar.platform.web.api.survey;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubFiles;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Uploads;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.TeamFiles;
import org.nstar.platform.workflow.setup.HubImports;

/** Takes forecast hubs in, and their teams' files. */
@Path("/api/v1/operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: hubs")
public class HubRoutes {
    private final Caller caller;
    private final Surveys surveys;
    private final HubImports imports;
    private final TeamFiles files;
    private final Uploads bodies;

    HubRoutes(Caller caller, Surveys surveys, HubImports imports, TeamFiles files, Uploads bodies) {
        this.bodies = bodies;
        this.caller = caller;
        this.surveys = surveys;
        this.imports = imports;
        this.files = files;
    }

    public record HubImportJson(
            @Schema(description = "The survey's key.") String survey, List<String> notes) {}

    public record ModelOutputJson(
            @Schema(description = "How many forecasts were stored.")
            int stored,

            @Schema(description = "How many of the round's tasks the file has none for.")
            int missing,

            List<String> notes) {}

    @POST
    @Path("hubs")
    @RolesAllowed("operator")
    @Consumes({"application/zip", MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(
            summary = "Make a survey of a hubverse hub",
            description =
                    "The body is a zip archive of the hub. With `survey`, its new values and files go into the survey that was made of it.")
    public HubImportJson importHub(@RestQuery @Nullable String survey, Uploads.Body file) {
        Optional<Survey> existing = Optional.ofNullable(survey).map(surveys::byKey);
        HubContents hub =
                HubContents.read(HubFiles.unzip("the upload", bodies.admit(file).content()));
        HubImports.Imported imported = existing.map(known -> imports.update(caller.actor(), known, hub))
                .orElseGet(() -> imports.create(caller.actor(), hub));
        return new HubImportJson(imported.survey().key(), imported.notes());
    }

    @PUT
    @Path("machines/{machine}/surveys/{key}/model-output")
    @RolesAllowed({"operator", TokenScope.MACHINE})
    @Consumes({Uploads.CSV, "application/vnd.apache.parquet", MediaType.APPLICATION_OCTET_STREAM})
    @Idempotent
    @Operation(
            summary = "Post a team's model-output file for a survey's pending rounds",
            description = "Its quantiles replace the team's earlier ones for the same tasks.")
    public ModelOutputJson postModelOutput(@RestPath String machine, @RestPath String key, Uploads.Body file) {
        caller.requireSpeaksFor(machine);
        TeamFiles.Receipt receipt = files.post(surveys.byKey(key), machine, bodies.admit(file));
        return new ModelOutputJson(receipt.stored(), receipt.missing(), receipt.notes());
    }
}
