package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.series.Period;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** An unpaid round on past data. Nothing is stored. */
@Path("/practice")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class PracticePages {
    private final Caller caller;
    private final Practice practice;
    private final Slips slips;

    PracticePages(Caller caller, Practice practice, Slips slips) {
        this.caller = caller;
        this.practice = practice;
        this.slips = slips;
    }

    @GET
    public TemplateInstance draw() {
        return practice.draw(caller.person().id())
                .map(exercise -> ForecasterTemplates.practice(exercise.prompt(), Form.blank()))
                .orElseGet(ForecasterTemplates::noPractice);
    }

    @POST
    @Path("/{key}/{origin}")
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response respond(@RestPath String key, @RestPath String origin, Form form) {
        Practice.Exercise exercise = practice.at(caller.person().id(), key, Period.parse(origin));
        TypedResponse response = ResponseForm.read(form);
        Question.Subject subject = exercise.prompt().question().subject();
        ResponseForm.question(
                form,
                slips.doubt(
                        subject.seriesId(), subject.target(), exercise.prompt().plausible(), response));
        return form.submit(
                () -> Pages.show(ForecasterTemplates.practiceResult(exercise.prompt(), exercise.mark(response))),
                () -> ForecasterTemplates.practice(exercise.prompt(), form));
    }
}
