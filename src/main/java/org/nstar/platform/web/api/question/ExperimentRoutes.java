package org.nstar.platform.web.api.question;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.experiment.Arm;
import org.nstar.platform.fieldwork.experiment.Arms;
import org.nstar.platform.fieldwork.experiment.ExtraField;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.security.Caller;

/** The arms and extra fields of a question or a survey, by its key. */
@Path("/api/v1/operator/experiments/{key}")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: questions")
public class ExperimentRoutes {
    private final Caller caller;
    private final Surveys surveys;
    private final Arms arms;
    private final ExtraFields fields;

    ExperimentRoutes(Caller caller, Surveys surveys, Arms arms, ExtraFields fields) {
        this.caller = caller;
        this.surveys = surveys;
        this.arms = arms;
        this.fields = fields;
    }

    public record ArmInput(
            String name,
            Optional<String> instructions,

            @Schema(description = "A newcomer's chance is this part of all the shares. Default: 1.")
            Optional<Integer> share,

            Optional<Boolean> showsMachine,

            @Schema(description = "Whether responses go into the forecast although it shows the machine.")
            Optional<Boolean> countsAnyway) {
        Arm.Design design() {
            return new Arm.Design(
                    name,
                    instructions.orElse(""),
                    share.orElse(1),
                    showsMachine.orElse(false),
                    countsAnyway.orElse(false));
        }
    }

    public record ArmJson(
            long id,
            String name,
            String instructions,
            int share,
            boolean showsMachine,
            boolean countsAnyway,
            int people) {
        static ArmJson of(Arm arm) {
            Arm.Design design = arm.design();
            return new ArmJson(
                    arm.id(),
                    design.name(),
                    design.instructions(),
                    design.share(),
                    design.showsMachine(),
                    design.countsAnyway(),
                    arm.people());
        }
    }

    public record ExtraFieldJson(
            String name,
            String label,
            @Schema(description = "choice, number or text.") String kind,
            Optional<List<String>> options,
            @Schema(description = "Default: true.") Optional<Boolean> required,

            @Schema(description = "Otherwise each person is asked once.")
            Optional<Boolean> eachWave,

            @Schema(description = "Exported only with consent. Text always is.")
            Optional<Boolean> identifying,

            @Schema(description = "Makes it an attention check.")
            Optional<String> rightAnswer) {
        static ExtraFieldJson of(ExtraField field) {
            return new ExtraFieldJson(
                    field.name(),
                    field.label(),
                    Words.label(field.kind()),
                    Optional.of(field.options()),
                    Optional.of(field.required()),
                    Optional.of(field.eachWave()),
                    Optional.of(field.identifying()),
                    field.rightAnswer());
        }

        ExtraField field() {
            return new ExtraField(
                    name,
                    label,
                    Fields.choice("kind", kind, ExtraField.Kind.class),
                    options.orElse(List.of()),
                    required.orElse(true),
                    eachWave.orElse(false),
                    identifying.orElse(false),
                    rightAnswer);
        }
    }

    public record ExperimentJson(List<ArmJson> arms, List<ExtraFieldJson> fields) {}

    @GET
    @Operation(summary = "Read the arms and extra fields of a question or a survey")
    public ExperimentJson getExperiment(@RestPath String key) {
        long id = surveys.anyByKey(key).id();
        return new ExperimentJson(
                arms.of(id).stream().map(ArmJson::of).toList(),
                fields.of(id).stream().map(ExtraFieldJson::of).toList());
    }

    @POST
    @Path("arms")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = ArmJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Add an arm")
    public ArmJson addArm(@RestPath String key, ArmInput input) {
        return ArmJson.of(arms.add(caller.actor(), surveys.anyByKey(key), input.design()));
    }

    @PUT
    @Path("arms/{id}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Replace an arm's settings", description = "`showsMachine` is fixed once someone is in it.")
    public ArmJson editArm(@RestPath String key, @RestPath long id, ArmInput input) {
        return ArmJson.of(arms.edit(caller.actor(), surveys.anyByKey(key), id, input.design()));
    }

    @DELETE
    @Path("arms/{id}")
    @Idempotent
    @Operation(summary = "Remove an arm that nobody is in")
    public void removeArm(@RestPath String key, @RestPath long id) {
        arms.remove(caller.actor(), surveys.anyByKey(key), id);
    }

    @POST
    @Path("fields")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = ExtraFieldJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Add an extra field")
    public ExtraFieldJson addExtraField(@RestPath String key, ExtraFieldJson input) {
        return ExtraFieldJson.of(fields.add(caller.actor(), surveys.anyByKey(key), input.field()));
    }

    @DELETE
    @Path("fields/{name}")
    @Idempotent
    @Operation(summary = "Stop asking an extra field")
    public void removeExtraField(@RestPath String key, @RestPath String name) {
        fields.remove(caller.actor(), surveys.anyByKey(key), name);
    }
}
