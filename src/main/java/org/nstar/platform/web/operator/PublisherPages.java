package org.nstar.platform.web.operator;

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
import java.util.Optional;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Source;
import org.nstar.platform.installation.Logo;
import org.nstar.platform.installation.Publisher;
import org.nstar.platform.installation.PublisherSettings;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;

/** Lets an operator say who publishes the forecasts, and under what licence. */
@Path(PublisherPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class PublisherPages {
    static final String PATH = "/operator/publisher";

    @CheckedTemplate(basePath = "operator")
    static class Templates {
        static native TemplateInstance publisher(Form form, Form upload);
    }

    private final PublisherSettings settings;
    private final Caller caller;
    private final RequestFiles files;

    PublisherPages(PublisherSettings settings, Caller caller, RequestFiles files) {
        this.settings = settings;
        this.caller = caller;
        this.files = files;
    }

    @GET
    public TemplateInstance show() {
        return Templates.publisher(filled(), Form.blank());
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response save(Form form) {
        return form.save(
                this::filled,
                () -> {
                    settings.describe(caller.actor(), form.text("name"), form.text("licence"), form.text("licenceUrl"));
                    return Pages.redirect(PATH, "The publisher is saved.");
                },
                () -> Templates.publisher(form, Form.blank()));
    }

    @POST
    @Path("logo")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(@RestForm("logo") @Nullable FileUpload file) {
        Form upload = Form.blank();
        return upload.submit(
                () -> {
                    Source logo = UploadedFile.required("logo", file);
                    files.admit(logo);
                    settings.setLogo(caller.actor(), Optional.of(Logo.of(logo.content())));
                    return Pages.redirect(PATH, "The logo is saved.");
                },
                () -> Templates.publisher(filled(), upload));
    }

    @POST
    @Path("logo/remove")
    public Response removeLogo() {
        settings.setLogo(caller.actor(), Optional.empty());
        return Pages.redirect(PATH, "The logo is removed.");
    }

    private Form filled() {
        Publisher publisher = settings.get();
        return Form.blank()
                .with("name", publisher.name())
                .with("licence", publisher.licence())
                .with("licenceUrl", publisher.licenceUrl())
                .asStored();
    }
}
