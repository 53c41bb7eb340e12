package org.nstar.platform.web.operator.experiment;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.platform.fieldwork.experiment.Arm;
import org.nstar.platform.fieldwork.experiment.Arms;
import org.nstar.platform.fieldwork.experiment.ExtraField;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** Lets an operator set up the arms and extra fields of a question or a survey. */
@Path("/operator/experiments/{key}")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class ExperimentPages {
    @CheckedTemplate(basePath = "experiment")
    static class Templates {
        static native TemplateInstance overview(Survey survey, List<Listed> arms, List<ExtraField> fields);

        static native TemplateInstance arm(Survey survey, Form form, String path);

        static native TemplateInstance field(Survey survey, Form form);
    }

    /** With a newcomer's chance of it. */
    public record Listed(Arm arm, double chance) {}

    private final Caller caller;
    private final Surveys surveys;
    private final Arms arms;
    private final ExtraFields fields;

    ExperimentPages(Caller caller, Surveys surveys, Arms arms, ExtraFields fields) {
        this.caller = caller;
        this.surveys = surveys;
        this.arms = arms;
        this.fields = fields;
    }

    @GET
    public TemplateInstance show(@RestPath String key) {
        Survey survey = surveys.anyByKey(key);
        List<Arm> all = arms.of(survey.id());
        double shares =
                Math.max(1, all.stream().mapToInt(arm -> arm.design().share()).sum());
        return Templates.overview(
                survey,
                all.stream()
                        .map(arm -> new Listed(arm, arm.design().share() / shares))
                        .toList(),
                fields.of(survey.id()));
    }

    @GET
    @Path("arms")
    public TemplateInstance newArm(@RestPath String key) {
        return Templates.arm(surveys.anyByKey(key), Form.blank().with("share", 1), "arms");
    }

    @POST
    @Path("arms")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response addArm(@RestPath String key, Form form) {
        Survey survey = surveys.anyByKey(key);
        Arm.Design design = design(form);
        return form.submit(
                () -> {
                    arms.add(caller.actor(), survey, design);
                    return back(survey, "The arm is added.");
                },
                () -> Templates.arm(survey, form, "arms"));
    }

    @GET
    @Path("arms/{id}")
    public TemplateInstance arm(@RestPath String key, @RestPath long id) {
        Survey survey = surveys.anyByKey(key);
        return Templates.arm(survey, filled(arms.get(survey.id(), id).design()), "arms/" + id);
    }

    @POST
    @Path("arms/{id}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response editArm(@RestPath String key, @RestPath long id, Form form) {
        Survey survey = surveys.anyByKey(key);
        Arm.Design design = design(form);
        return form.save(
                () -> filled(arms.get(survey.id(), id).design()),
                () -> {
                    arms.edit(caller.actor(), survey, id, design);
                    return back(survey, "The arm is saved.");
                },
                () -> Templates.arm(survey, form, "arms/" + id));
    }

    @POST
    @Path("arms/{id}/remove")
    public Response removeArm(@RestPath String key, @RestPath long id) {
        Survey survey = surveys.anyByKey(key);
        arms.remove(caller.actor(), survey, id);
        return back(survey, "The arm is removed.");
    }

    @GET
    @Path("fields")
    public TemplateInstance newField(@RestPath String key) {
        return Templates.field(
                surveys.anyByKey(key),
                Form.blank().with("kind", ExtraField.Kind.CHOICE).with("required", true));
    }

    @POST
    @Path("fields")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response addField(@RestPath String key, Form form) {
        Survey survey = surveys.anyByKey(key);
        ExtraField.Kind kind = form.choice("kind", ExtraField.Kind.class);
        ExtraField field = new ExtraField(
                form.required("name"),
                form.required("label"),
                kind,
                form.text("options").lines().toList(),
                form.checked("required"),
                form.checked("eachWave"),
                form.checked("identifying"),
                form.optional(
                        "rightAnswer",
                        text -> kind == ExtraField.Kind.NUMBER
                                ? Form.decimal(text).toString()
                                : text));
        return form.submit(
                () -> {
                    fields.add(caller.actor(), survey, field);
                    return back(survey, "The field is added.");
                },
                () -> Templates.field(survey, form));
    }

    @POST
    @Path("fields/{name}/remove")
    public Response removeField(@RestPath String key, @RestPath String name) {
        Survey survey = surveys.anyByKey(key);
        fields.remove(caller.actor(), survey, name);
        return back(survey, "The field is no longer asked.");
    }

    private static Arm.Design design(Form form) {
        return new Arm.Design(
                form.required("name"),
                form.text("instructions"),
                form.whole("share", 0, Arm.Design.LARGEST_SHARE),
                form.checked("showsMachine"),
                form.checked("countsAnyway"));
    }

    private static Form filled(Arm.Design design) {
        return Form.blank()
                .with("name", design.name())
                .with("instructions", design.instructions())
                .with("share", design.share())
                .with("showsMachine", design.showsMachine())
                .with("countsAnyway", design.countsAnyway())
                .asStored();
    }

    private static Response back(Survey survey, String message) {
        return Pages.redirect("/operator/experiments/" + survey.key(), message);
    }
}
