package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;
import org.nstar.format.chart.Tone;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.DistributionRecord;
import org.nstar.platform.forecasting.round.DistributionRecords;
import org.nstar.platform.forecasting.round.OwnEarnings;
import org.nstar.platform.forecasting.round.OwnResult;
import org.nstar.platform.forecasting.round.OwnResults;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.DistributionRecordView;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.security.Caller;

/** How the caller's answers have fared. */
@Path("/results")
@RolesAllowed("forecaster")
@Produces(MediaType.TEXT_HTML)
public class ResultPages {
    private static final int RESPONSES_A_PAGE = 15;

    private final Caller caller;
    private final OwnResults results;
    private final Tasks tasks;
    private final OwnEarnings earnings;
    private final Responses responses;
    private final Questions questions;
    private final DistributionRecords records;

    ResultPages(
            Caller caller,
            OwnResults results,
            Tasks tasks,
            OwnEarnings earnings,
            Responses responses,
            Questions questions,
            DistributionRecords records) {
        this.caller = caller;
        this.results = results;
        this.tasks = tasks;
        this.earnings = earnings;
        this.responses = responses;
        this.questions = questions;
        this.records = records;
    }

    @GET
    public TemplateInstance list(
            @RestQuery @DefaultValue("") String question,
            @RestQuery @DefaultValue("") String q,
            @RestQuery @Nullable String cursor) {
        long me = caller.person().id();
        Progress progress = new Progress(results.record(me), question);
        Optional<DistributionRecord> stated = progress.all().intervals() == 0
                ? Optional.empty()
                : records.ofPerson(questions.byKey(progress.focus().latest().questionKey()), me);
        return ForecasterTemplates.results(
                progress,
                results.search(me, q, Pages.request(cursor, RESPONSES_A_PAGE)),
                q,
                stated.map(record -> new DistributionRecordView(record, Messages.say("you"), Tone.OWN)));
    }

    @GET
    @Path("/{round}")
    public TemplateInstance show(@RestPath long round) {
        OwnResult result =
                results.inRound(caller.person().id(), round).orElseThrow(() -> Refusal.notFound("answer of yours"));
        long me = caller.person().id();
        Task task = tasks.ofRound(round).stream()
                .filter(one -> one.accountId().equals(Optional.of(me)))
                .findFirst()
                .orElseThrow();
        ResponsePay pay = new ResponsePay(
                result,
                task,
                tasks.asked(round).orElseThrow(),
                responses.own(round, me).orElseThrow(),
                earnings.bonusesIn(me, round));
        return ForecasterTemplates.result(result, Comparison.of(result), pay);
    }
}
