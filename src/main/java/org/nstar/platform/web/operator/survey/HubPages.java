package org.nstar.platform.web.operator.survey;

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
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.hub.HubContents;
import org.nstar.format.hub.HubFiles;
import org.nstar.format.table.Source;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.HubImports;

/** Makes a survey of an uploaded hub, or takes what is new in it into one. */
@Path("/operator/hubs")
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class HubPages {
    private final Caller caller;
    private final Surveys surveys;
    private final HubImports imports;
    private final RequestFiles memory;

    HubPages(Caller caller, Surveys surveys, HubImports imports, RequestFiles memory) {
        this.caller = caller;
        this.surveys = surveys;
        this.imports = imports;
        this.memory = memory;
    }

    @GET
    public TemplateInstance choose() {
        return page(Form.blank());
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(@RestForm @Nullable FileUpload file, @RestForm @DefaultValue("") String survey) {
        Form form = Form.blank().with("survey", survey);
        return form.submit(
                () -> {
                    Source archive = UploadedFile.required("file", file);
                    memory.admit(archive);
                    HubContents hub = HubContents.read(HubFiles.unzip(archive.name(), archive.content()));
                    HubImports.Imported imported = survey.isEmpty()
                            ? imports.create(caller.actor(), hub)
                            : imports.update(caller.actor(), surveys.byKey(survey), hub);
                    return Pages.redirect(imported.survey().operatorPath(), String.join(" ", imported.notes()));
                },
                () -> page(form));
    }

    private TemplateInstance page(Form form) {
        return SurveyTemplates.hub(
                imports.surveyIds().stream().map(surveys::get).toList(), form);
    }
}
