package org.nstar.platform.web.api.research;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.research.BacktestFile;
import org.nstar.platform.research.BacktestJob;
import org.nstar.platform.research.BacktestPlan;
import org.nstar.platform.research.Backtests;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.JsonInput;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.page.Downloads;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.security.Caller;

/** Backtests, which run in the background. */
@Path("/api/v1/research/backtests")
@RolesAllowed({"researcher", "operator"})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Researcher")
public class BacktestRoutes {
    private final Caller caller;
    private final Questions questions;
    private final Backtests backtests;

    BacktestRoutes(Caller caller, Questions questions, Backtests backtests) {
        this.caller = caller;
        this.questions = questions;
        this.backtests = backtests;
    }

    public record BacktestInput(
            @Schema(description = "The question's key.") String question, Optional<BacktestSettings> settings) {}

    public record ChoiceInput(
            @Schema(description = "The value of one of the doubt's options.")
            String answer) {}

    @GET
    @Operation(summary = "List the backtests, newest first")
    public Listing<BacktestJson> listBacktests(@RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(backtests.search(q, paging.request()), BacktestJson::of);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @APIResponseSchema(value = BacktestJson.class, responseCode = "202", responseDescription = "Accepted")
    @Idempotent
    @Operation(summary = "Start a backtest on a question's published responses")
    public BacktestJson startBacktest(BacktestInput input) {
        Question question = Fields.reading("question", () -> questions.byKey(input.question()));
        if (input.settings()
                .filter(given -> given.target().isPresent() || given.horizon().isPresent())
                .isPresent()) {
            throw Refusal.invalid("settings", "A backtest of a question has its target and horizon. Leave them out.");
        }
        BacktestPlan plan = input.settings().map(BacktestSettings::plan).orElseGet(BacktestPlan::usual);
        return BacktestJson.of(backtests.start(caller.person(), question, plan));
    }

    @POST
    @Path("upload")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    @APIResponseSchema(value = BacktestJson.class, responseCode = "202", responseDescription = "Accepted")
    @Idempotent
    @Operation(
            summary = "Start a backtest on a series file and a panel file",
            description = "`settings` is JSON, as for a question.")
    public BacktestJson startBacktestOnFiles(
            @RestForm @Nullable FileUpload series,
            @RestForm @Nullable FileUpload panel,
            @RestForm @DefaultValue("{}") String settings)
            throws IOException {
        BacktestPlan plan = JsonInput.read(new ByteArrayInputStream(settings.getBytes(UTF_8)), BacktestSettings.class)
                .plan();
        return BacktestJson.of(backtests.start(caller.person(), file("series", series), file("panel", panel), plan));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Read how far a backtest has come")
    public BacktestJson getBacktest(@RestPath long id) {
        return BacktestJson.of(backtests.get(id));
    }

    @POST
    @Path("{id}/answer")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Settle what a file left open")
    public BacktestJson answerBacktest(@RestPath long id, ChoiceInput input) {
        return BacktestJson.of(backtests.answer(caller.person(), id, input.answer()));
    }

    @GET
    @Path("{id}/result")
    @Operation(summary = "Read what a backtest found")
    public ComparisonJson getBacktestResult(@RestPath long id) {
        BacktestJob job = backtests.get(id);
        if (backtests.surveyResult(id).isPresent()) {
            throw Refusal.conflict("This is the backtest of a survey. Download its report.");
        }
        return ComparisonJson.of(backtests
                .result(id)
                .orElseThrow(() -> Refusal.conflict("This backtest has no result. Its state is "
                        + job.state().label() + ".")));
    }

    @GET
    @Path("{id}/report.html")
    @Produces("text/html; charset=utf-8")
    @Operation(summary = "Download a backtest's report, as one page")
    public RestResponse<String> downloadBacktestReport(@RestPath long id) {
        return Downloads.attachment("nstar-backtest-" + id + ".html", backtests.report(id));
    }

    @DELETE
    @Path("{id}")
    @Idempotent
    @Operation(summary = "Stop and delete a backtest")
    public void deleteBacktest(@RestPath long id) {
        backtests.delete(caller.person(), id);
    }

    private static BacktestFile file(String part, @Nullable FileUpload upload) {
        if (upload == null || upload.size() == 0) {
            throw Refusal.invalid(part, "Send a file as the part '" + part + "'.");
        }
        return new BacktestFile(
                UploadedFile.named(Objects.requireNonNullElse(upload.fileName(), part), upload.uploadedFile()),
                Choices.NONE);
    }
}
