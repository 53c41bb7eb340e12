package org.nstar.platform.web.operator.survey;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.series.ItemTable;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.web.security.Caller;
import org.nstar.platform.workflow.setup.SurveyFiles;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.platform.workflow.setup.SurveySetup.Settings;
import org.nstar.platform.workflow.setup.SurveyUploads;
import org.nstar.platform.workflow.setup.UploadEffect;

/** The form that makes a survey of uploaded files: what it suggests, how it is shown and what it asks for. */
@ApplicationScoped
class NewSurveyForm {
    /** The files have the targets that the form gives their series. */
    record Wanted(
            Frequency frequency,
            Settings settings,
            Optional<String> newPool,
            SurveyUploads.Options options,
            SurveyFiles files) {}

    private final SurveySetup setup;
    private final SurveyUploads uploads;
    private final Pools pools;
    private final Memberships memberships;
    private final Caller caller;

    NewSurveyForm(SurveySetup setup, SurveyUploads uploads, Pools pools, Memberships memberships, Caller caller) {
        this.setup = setup;
        this.uploads = uploads;
        this.pools = pools;
        this.memberships = memberships;
        this.caller = caller;
    }

    Form suggested(SurveyFiles files) {
        Frequency frequency = SurveySetup.frequencyOf(files.frequencies());
        long largestPool = memberships.headcounts().stream()
                .filter(headcount -> headcount.pool().kind() == Pool.Kind.MEMBERS)
                .max(Comparator.comparingInt(Memberships.Headcount::members))
                .map(headcount -> headcount.pool().id())
                .orElse(SurveyFields.NEW_POOL);
        Form form = SurveyFields.of(SurveyFields.usual(frequency, caller.zone(), largestPool))
                .with("poolName", pools.all().isEmpty() ? "Forecasters" : "")
                .with("unit", "units")
                .with(
                        "releaseLagDays",
                        SeriesInfo.usualLagDays(
                                files.latest().map(Period::frequency).orElse(frequency)));
        List<ItemTable.Item> listed = files.items().of(labels(files), unmatched -> {});
        IntStream.range(0, listed.size())
                .forEach(i -> form.with("target-" + i, listed.get(i).target().orElse(null)));
        return form;
    }

    TemplateInstance page(String path, SurveyFiles files, Form form) {
        Frequency frequency = SurveySetup.frequencyOf(files.frequencies());
        Settings usual = SurveyFields.usual(
                frequency,
                caller.zone(),
                form.text("pool").matches("\\d{1,18}") ? Long.parseLong(form.text("pool")) : SurveyFields.NEW_POOL);
        UploadEffect effect =
                uploads.preview(Survey.draft(frequency, Money.ANSWERS, false, false, usual.terms()), files);
        return SurveyTemplates.create(
                path, effect, new SurveyFormView(frequency, memberships.headcounts(), null, labels(files)), form);
    }

    Wanted read(Form form, SurveyFiles files) {
        Frequency frequency = SurveySetup.frequencyOf(files.frequencies());
        Settings settings = SurveyFields.read(
                form, SurveyFields.usual(frequency, caller.zone(), SurveyFields.NEW_POOL), SurveyFields.currency(form));
        Optional<String> newPool =
                form.holds("pool", SurveyFields.NEW_POOL) ? Optional.of(form.required("poolName")) : Optional.empty();
        SurveyUploads.Options options = new SurveyUploads.Options(
                Optional.of(form.required("unit")),
                Optional.of(form.whole("releaseLagDays", 0, SeriesInfo.LONGEST_LAG_DAYS)),
                false);
        return new Wanted(frequency, settings, newPool, options, files.withTargets(targets(form, labels(files))));
    }

    /** Makes the survey and any new pool, in the caller's transaction. It has no series yet. */
    Survey create(Wanted wanted) {
        Settings settings = wanted.settings();
        SurveySetup.checkSize(settings.terms(), wanted.files().labels().size());
        Settings pooled = wanted.newPool()
                .map(name -> SurveyFields.inPool(
                        settings,
                        pools.create(caller.actor(), name, Pool.Kind.MEMBERS, Pool.Joining.INVITATION)
                                .id()))
                .orElse(settings);
        return setup.create(caller.actor(), wanted.frequency(), pooled);
    }

    private static List<String> labels(SurveyFiles files) {
        return files.labels().size() <= SurveyFormView.MOST_WITH_OWN_TARGET ? files.labels() : List.of();
    }

    private static Map<String, Target> targets(Form form, List<String> labels) {
        return IntStream.range(0, labels.size())
                .filter(i -> !form.text("target-" + i).isEmpty())
                .boxed()
                .collect(Collectors.toMap(labels::get, i -> form.choice("target-" + i, Target.class)));
    }
}
