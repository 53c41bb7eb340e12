package org.nstar.platform.web.operator.survey;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.operator.round.TouchedPages;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.page.Pages;
import org.nstar.platform.web.page.UploadedFile;
import org.nstar.platform.web.people.HandOverPages;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveyDrafts;
import org.nstar.platform.workflow.setup.SurveyDrafts.Draft;
import org.nstar.platform.workflow.setup.SurveyFiles;
import org.nstar.platform.workflow.setup.SurveyUploads;

/**
 * Takes files for a new survey or for one that exists, asks what they leave open, and shows what they would do. What has
 * been answered and chosen so far is in the draft's address.
 */
@Path(SurveyPages.PATH)
@RolesAllowed("operator")
@Produces(MediaType.TEXT_HTML)
public class SurveyUploadPages {
    private static final String NEW = "new";
    private static final String DRAFT = "{key}/uploads/{id}";
    private static final String OF_ITEMS = "items-";

    private final Surveys surveys;
    private final NewSurveyForm newSurvey;
    private final SurveyUploads uploads;
    private final SurveyDrafts drafts;
    private final SeriesCatalog catalog;
    private final HandOverPages handOver;
    private final ProductClock clock;
    private final Caller caller;
    private final RequestFiles memory;
    private final TouchedPages touched;

    SurveyUploadPages(
            Surveys surveys,
            NewSurveyForm newSurvey,
            SurveyUploads uploads,
            SurveyDrafts drafts,
            SeriesCatalog catalog,
            HandOverPages handOver,
            ProductClock clock,
            Caller caller,
            RequestFiles memory,
            TouchedPages touched) {
        this.surveys = surveys;
        this.newSurvey = newSurvey;
        this.uploads = uploads;
        this.drafts = drafts;
        this.catalog = catalog;
        this.handOver = handOver;
        this.clock = clock;
        this.caller = caller;
        this.memory = memory;
        this.touched = touched;
    }

    @GET
    @Path(NEW)
    public TemplateInstance start() {
        return choose(NEW);
    }

    @GET
    @Path("{key}/uploads")
    public TemplateInstance choose(String key) {
        return choosing(survey(key), Form.blank());
    }

    @POST
    @Path("{key}/uploads")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(
            String key,
            @RestForm @Nullable FileUpload file,
            @RestForm @Nullable FileUpload items,
            @RestForm List<String> series) {
        Optional<Survey> survey = survey(key);
        Form form = Form.blank().with("series", series);
        return form.submit(
                () -> {
                    Optional<Source> values = given(file);
                    Optional<Source> table = given(items);
                    if (values.isEmpty() && series.isEmpty() && (survey.isEmpty() || table.isEmpty())) {
                        throw Refusal.invalid("file", "Choose a file of series.");
                    }
                    admit(values, table);
                    UUID id = drafts.keep(survey.map(Survey::id), values, table);
                    return Pages.redirect(SurveyPages.PATH + "/" + key + "/uploads/" + id
                            + (series.isEmpty() ? "" : "?" + form.encoded(name -> true)));
                },
                () -> choosing(survey, form));
    }

    @GET
    @Path(DRAFT)
    public Response show(UUID id, UriInfo address) {
        Draft draft = drafts.get(id);
        return reading(
                draft,
                address,
                files -> Pages.show(
                        draft.surveyId().isPresent()
                                ? confirming(
                                        address, surveys.get(draft.surveyId().get()), files, Form.blank())
                                : newSurvey.page(here(address), files, newSurvey.suggested(files))));
    }

    @POST
    @Path(DRAFT)
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response confirm(UUID id, UriInfo address, Form form) {
        Draft draft = drafts.get(id);
        return reading(
                draft,
                address,
                files -> draft.surveyId().isPresent()
                        ? add(draft, address, files, form)
                        : create(draft, address, files, form));
    }

    private Response create(Draft draft, UriInfo address, SurveyFiles files, Form form) {
        NewSurveyForm.Wanted wanted = newSurvey.read(form, files);
        return form.submit(
                () -> storing(draft, () -> {
                    Survey survey = newSurvey.create(wanted);
                    return done(
                            survey.operatorPath(),
                            uploads.store(caller.actor(), survey.id(), wanted.files(), wanted.options()),
                            "Survey created.");
                }),
                () -> newSurvey.page(here(address), files, form));
    }

    private Response add(Draft draft, UriInfo address, SurveyFiles files, Form form) {
        Survey survey = surveys.get(draft.surveyId().orElseThrow());
        SurveyUploads.Options options =
                new SurveyUploads.Options(Optional.empty(), Optional.empty(), form.checked("missingAreZero"));
        return form.submit(
                () -> storing(draft, () -> {
                    List<Invitations.Invited> invited = uploads.store(caller.actor(), survey.id(), files, options);
                    Optional<String> mended = form.checked("revises") ? touched.after(survey) : Optional.empty();
                    return done(mended.orElse(survey.operatorPath()), invited, "The upload is stored.");
                }),
                () -> confirming(address, survey, files, form));
    }

    private Response storing(Draft draft, Supplier<Response> work) {
        return QuarkusTransaction.requiringNew()
                .timeout(SurveyUploads.LONGEST_SECONDS)
                .call(() -> {
                    drafts.consume(draft.id());
                    return work.get();
                });
    }

    private Response done(String next, List<Invitations.Invited> invited, String message) {
        return invited.stream().anyMatch(person -> person.link().isPresent())
                ? handOver.redirectTo(invited, next)
                : Pages.redirect(next, message);
    }

    /** Goes on with the files, unless one of them leaves something open or cannot be read. */
    private Response reading(Draft draft, UriInfo address, Function<SurveyFiles, Response> next) {
        Form answers = Form.of(address.getQueryParameters());
        String prefix = OF_ITEMS;
        admit(draft.values(), draft.items());
        try {
            SurveyFiles files = SurveyFiles.NONE.withChosen(answers.values("series").stream()
                    .distinct()
                    .map(catalog::byKey)
                    .toList());
            if (draft.items().isPresent()) {
                files = files.withItems(draft.items().get(), choices(answers, prefix));
            }
            prefix = "";
            if (draft.values().isPresent()) {
                Choices given = choices(answers, prefix);
                files = files.withValues(
                        draft.values().get(),
                        draft.surveyId().map(id -> uploads.fitted(id, given)).orElse(given),
                        draft.surveyId().map(id -> surveys.get(id).frequency()),
                        clock.now());
            }
            return next.apply(files);
        } catch (AmbiguousInputException doubt) {
            Map<String, List<String>> earlier = new TreeMap<>(address.getQueryParameters());
            earlier.remove(prefix + doubt.choice().key());
            return Pages.show(SurveyTemplates.ask(
                    address.getRequestUri().getRawPath(),
                    earlier,
                    prefix + doubt.choice().key(),
                    doubt));
        } catch (InvalidInputException e) {
            Form form = Form.blank()
                    .with("series", answers.values("series"))
                    .reject(prefix.isEmpty() ? "file" : "items", String.valueOf(e.getMessage()));
            return Pages.show(422, choosing(draft.surveyId().map(surveys::get), form));
        }
    }

    private void admit(Optional<Source> values, Optional<Source> table) {
        memory.admit(Stream.concat(values.stream(), table.stream()).toArray(Source[]::new));
    }

    private TemplateInstance choosing(Optional<Survey> survey, Form form) {
        return SurveyTemplates.upload(survey.orElse(null), catalog.outsideSurveys(), form);
    }

    private TemplateInstance confirming(UriInfo address, Survey survey, SurveyFiles files, Form form) {
        return SurveyTemplates.confirm(here(address), survey, uploads.preview(survey, files), form);
    }

    private Optional<Survey> survey(String key) {
        return key.equals(NEW) ? Optional.empty() : Optional.of(surveys.byKey(key));
    }

    private static Choices choices(Form answers, String prefix) {
        Choices choices = Choices.NONE;
        for (Choice choice : Choice.values()) {
            choices = choices.with(choice, answers.text(prefix + choice.key()));
        }
        return choices;
    }

    private static Optional<Source> given(@Nullable FileUpload file) {
        return Optional.ofNullable(file)
                .filter(sent -> sent.fileName() != null && !sent.fileName().isBlank())
                .map(sent -> UploadedFile.required(sent.name(), sent));
    }

    private static String here(UriInfo address) {
        URI uri = address.getRequestUri();
        return uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }
}
