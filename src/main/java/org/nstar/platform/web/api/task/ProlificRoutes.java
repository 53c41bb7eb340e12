package org.nstar.platform.web.api.task;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.marketplace.Bonuses;
import org.nstar.platform.fieldwork.marketplace.Studies;
import org.nstar.platform.fieldwork.marketplace.Submissions;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.CertaintyInput;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;

/** The studies at Prolific, and an operator's word where Prolific cannot give its own. */
@Path("/api/v1/operator/prolific")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: money")
public class ProlificRoutes {
    private final Caller caller;
    private final Studies studies;
    private final Submissions submissions;
    private final Bonuses bonuses;

    ProlificRoutes(Caller caller, Studies studies, Submissions submissions, Bonuses bonuses) {
        this.caller = caller;
        this.studies = studies;
        this.submissions = submissions;
        this.bonuses = bonuses;
    }

    public record StudyJson(
            long round,
            String title,

            @Schema(description = "Prolific's id, once the study exists there.")
            Optional<String> study,

            boolean finished,

            @Schema(description = "Why the last exchange with Prolific failed.")
            Optional<String> problem) {}

    public record ProlificEarningJson(
            long id,
            long round,
            @Schema(description = "fee or bonus.") String kind,
            Amount amount,

            @Schema(description = "owed, sending or unknown.")
            String state,

            @Schema(description = "Whether nstar cannot settle it by itself.")
            boolean needsRuling,

            @Schema(description = "Whether it was ruled unpaid, and waits for an approval in the browser.")
            boolean awaitsApproval,

            String study,
            String submission,

            @Schema(description = "Prolific's id of the bonus payment that is under way or unknown.")
            Optional<String> payment,

            Optional<String> problem) {

        static ProlificEarningJson of(Bonuses.Unsettled item) {
            return new ProlificEarningJson(
                    item.earning().id(),
                    item.earning().roundId(),
                    Words.label(item.earning().kind()),
                    Amount.of(item.earning().amount()),
                    item.isUnknown() ? "unknown" : Words.label(item.earning().state()),
                    item.needsWord(),
                    item.awaitsApproval(),
                    item.studyId(),
                    item.submissionId(),
                    item.paymentId(),
                    item.problem());
        }
    }

    public record UnansweredJson(
            String submission,

            @Schema(description = "When Prolific approves and pays it by itself.")
            Optional<Instant> reviewBy,

            boolean returnRequested) {}

    @GET
    @Path("studies")
    @Operation(summary = "List the studies, newest first")
    public Listing<StudyJson> listStudies(@BeanParam Paging paging) {
        return Listing.of(
                studies.all(paging.request()),
                study -> new StudyJson(
                        study.waveId(), study.title(), study.providerId(), study.finished(), study.problem()));
    }

    @GET
    @Path("unanswered")
    @Operation(summary = "List the submissions that await review at Prolific, though nstar has no answer from them")
    public Listing<UnansweredJson> listUnansweredSubmissions(@BeanParam Paging paging) {
        return paging.slice(
                submissions.unanswered(), one -> new UnansweredJson(one.id(), one.reviewBy(), one.returnRequested()));
    }

    @GET
    @Path("earnings")
    @Operation(summary = "List the oldest 500 earnings that participants are not known to have been paid")
    public Listing<ProlificEarningJson> listProlificEarnings(@BeanParam Paging paging) {
        return paging.slice(bonuses.unsettled(), ProlificEarningJson::of);
    }

    @POST
    @Path("earnings/{id}/paid")
    @Idempotent
    @Operation(summary = "Record that Prolific shows an earning as paid")
    public void markProlificPaid(@RestPath long id) {
        bonuses.rule(caller.actor(), id, true);
    }

    @POST
    @Path("earnings/{id}/unpaid")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(
            summary = "Record that Prolific did not make a payment whose fate was unknown",
            description = "It is owed again, and is sent once an operator approves it in the browser.")
    public void markProlificUnpaid(@RestPath long id, CertaintyInput input) {
        input.require();
        bonuses.rule(caller.actor(), id, false);
    }
}
