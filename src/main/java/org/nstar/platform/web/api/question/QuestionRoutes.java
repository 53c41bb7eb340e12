package org.nstar.platform.web.api.question;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Words;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.Idempotent;
import org.nstar.platform.web.api.Listing;
import org.nstar.platform.web.api.Paging;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.BudgetSharing;
import org.nstar.platform.workflow.Previews;
import org.nstar.platform.workflow.QuestionSetup;

/** Questions as operators set them up, internal ones included. */
@Path("/api/v1/operator/questions")
@RolesAllowed("operator")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Operator: questions")
public class QuestionRoutes {
    private final Caller caller;
    private final Questions questions;
    private final QuestionSetup setup;
    private final Previews previews;
    private final QuestionTerms terms;
    private final Budgets budgets;
    private final ProductClock clock;
    private final Surveys surveys;
    private final BudgetSharing sharing;

    QuestionRoutes(
            Caller caller,
            Questions questions,
            QuestionSetup setup,
            Previews previews,
            QuestionTerms terms,
            Budgets budgets,
            ProductClock clock,
            Surveys surveys,
            BudgetSharing sharing) {
        this.caller = caller;
        this.questions = questions;
        this.setup = setup;
        this.previews = previews;
        this.terms = terms;
        this.budgets = budgets;
        this.clock = clock;
        this.surveys = surveys;
        this.sharing = sharing;
    }

    public record OperatorQuestionJson(
            String key,
            String state,
            int version,

            @Schema(description = "Why it cannot open rounds.")
            Optional<String> problem,

            QuestionSettings settings) {}

    public record QuestionStateInput(
            @Schema(description = "active, paused or archived.")
            String state) {}

    @GET
    @Operation(summary = "List all questions, oldest first")
    public Listing<OperatorQuestionJson> listQuestions(
            @RestQuery @DefaultValue("") String q, @BeanParam Paging paging) {
        return Listing.of(questions.search(q, false, paging.request()), this::json);
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @APIResponseSchema(value = OperatorQuestionJson.class, responseCode = "201", responseDescription = "Created")
    @Idempotent
    @Operation(summary = "Create a question", description = "Its first round opens within moments.")
    public OperatorQuestionJson createQuestion(
            @RestQuery
                    @Parameter(
                            description =
                                    "The key of a question or survey whose budget it is to share. It then has no `budget` of its own.")
                    @Nullable
                    String sharesBudget,
            QuestionSettings given) {
        if (sharesBudget != null) {
            Survey other = sharing.holder(sharesBudget);
            refuseOwnBudget(given);
            return json(sharing.create(caller.actor(), draft(given, other.fund().currency()), other));
        }
        return json(setup.create(caller.actor(), draft(given), QuestionTerms.budget(given, Optional.empty())));
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Show what a new question's budget would have bought, without creating it")
    public BudgetPreviewJson previewQuestion(QuestionSettings given) {
        return preview(draft(given), QuestionTerms.budget(given, Optional.empty()));
    }

    @POST
    @Path("{key}/preview")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Show what a question's budget would have bought after an edit, without making it")
    public BudgetPreviewJson previewQuestionEdit(@RestPath String key, QuestionSettings given) {
        Question before = questions.byKey(key);
        terms.requireSameSubject(given, before.subject());
        Question draft = questions.draft(
                before.subject(), before.currency(), before.isPublic(), terms.terms(given, before.terms()));
        return preview(draft.inPlaceOf(before.id()), QuestionTerms.budget(given, Optional.of(budget(before))));
    }

    @GET
    @Path("{key}")
    @Operation(summary = "Read a question with all its settings")
    public OperatorQuestionJson getQuestion(@RestPath String key) {
        return json(questions.byKey(key));
    }

    @PATCH
    @Path("{key}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Transactional
    @Operation(
            summary = "Change some of a question's settings, or its budget",
            description = "Rounds that have opened keep their version.")
    public OperatorQuestionJson editQuestion(
            @RestPath String key,
            @RestQuery
                    @Parameter(
                            description =
                                    "The key of a question or survey whose budget it is to share from now on, or its own key to stop sharing.")
                    @Nullable
                    String sharesBudget,
            QuestionSettings given) {
        // Every edit takes this lock, so that two at once keep each other's changes.
        Question before = setup.lock(questions.byKey(key).id());
        terms.requireSameSubject(given, before.subject());
        boolean isPublic = given.isPublic().orElse(before.isPublic());
        Terms edited = terms.terms(given, before.terms());
        Budget budget = QuestionTerms.budget(given, Optional.of(budget(before)));
        if (sharesBudget == null) {
            return json(setup.edit(caller.actor(), before.id(), isPublic, edited, budget));
        }
        if (!sharesBudget.equals(key)) {
            refuseOwnBudget(given);
        }
        return json(sharing.edit(caller.actor(), before.id(), isPublic, edited, budget, sharing.holder(sharesBudget)));
    }

    @PUT
    @Path("{key}/state")
    @Consumes(MediaType.APPLICATION_JSON)
    @Idempotent
    @Operation(summary = "Pause, resume or archive a question", description = "Rounds that are under way go on.")
    public OperatorQuestionJson setQuestionState(@RestPath String key, QuestionStateInput input) {
        setup.setState(
                caller.actor(), questions.byKey(key), Fields.choice("state", input.state(), Question.State.class));
        return getQuestion(key);
    }

    private Question draft(QuestionSettings given) {
        // A missing series is named before a missing budget.
        terms.subject(given);
        return draft(
                given, QuestionTerms.budget(given, Optional.empty()).amount().currency());
    }

    private Question draft(QuestionSettings given, Currency currency) {
        return questions.draft(
                terms.subject(given),
                currency,
                given.isPublic().orElse(false),
                terms.terms(given, QuestionTerms.usual(caller.zone())));
    }

    private BudgetPreviewJson preview(Question question, Budget budget) {
        Budgets.check(question.fund(), budget);
        String asker = "api:" + caller.person().id() + ":" + question.id();
        return BudgetPreviewJson.of(previews.once(asker, question, budget), question.currency());
    }

    private OperatorQuestionJson json(Question question) {
        return new OperatorQuestionJson(
                question.key(),
                Words.label(question.state()),
                question.version(),
                surveys.problem(question.survey().id()),
                terms.settings(question, budget(question)));
    }

    private Budget budget(Question question) {
        return budgets.balance(question.fund(), clock.now()).budget();
    }

    private static void refuseOwnBudget(QuestionSettings given) {
        if (given.budget().isPresent()
                || given.budgetPer().isPresent()
                || given.budgetCarried().isPresent()) {
            throw Refusal.invalid("budget", "A question that shares a budget has none of its own. Leave it out.");
        }
    }
}
