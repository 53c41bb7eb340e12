package org.nstar.platform.fieldwork.marketplace;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.Failure;
import org.nstar.platform.fieldwork.marketplace.Marketplace.StudyStatus;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.jobs.Lease;
import org.nstar.platform.jobs.Worker;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;

/**
 * Keeps each study at the marketplace in step with its wave. Every pass asks how things stand there and does what is
 * missing, so a time-out or a crash needs no repair of its own.
 */
@ApplicationScoped
public class Studies {
    private static final JobKind JOB = new JobKind("study", Duration.ofMinutes(10));

    /** For so long after it is settled, a study with a submission that was not approved is looked at daily. */
    private static final int DAYS_WATCHED = 30;

    /** Until people have been timed, a form is taken to need this, and a minute for every two numbers. */
    private static final int MINUTES_TO_START = 2;

    private final Sql sql;
    private final Marketplace marketplace;
    private final Submissions submissions;
    private final Bonuses bonuses;
    private final Tasks tasks;
    private final Installation installation;
    private final Jobs jobs;
    private final Audiences audiences;

    Studies(
            Sql sql,
            Marketplace marketplace,
            Submissions submissions,
            Bonuses bonuses,
            Tasks tasks,
            Installation installation,
            Jobs jobs,
            Audiences audiences) {
        this.sql = sql;
        this.marketplace = marketplace;
        this.submissions = submissions;
        this.bonuses = bonuses;
        this.tasks = tasks;
        this.installation = installation;
        this.jobs = jobs;
        this.audiences = audiences;
    }

    @Produces
    Worker worker() {
        return new Worker("studies", Duration.ofSeconds(5), this::attend);
    }

    @Transactional(Transactional.TxType.NEVER)
    public void attend() {
        if (installation.isDemo() || installation.isPaused()) {
            return;
        }
        QuarkusTransaction.requiringNew().run(this::addStudies);
        jobs.due(JOB).forEach(id -> jobs.take(JOB, id).ifPresent(this::attend));
        bonuses.payOwed();
    }

    /** Newest first. */
    public Page<Study> all(Page.Request page) {
        return Page.of(
                sql.list(
                        Study.SELECT + "where s.id < ? order by s.id desc limit ?",
                        Study::read,
                        page.below(),
                        page.fetch()),
                page,
                Study::id);
    }

    /** How many studies, payments and submissions wait for an operator. */
    public long needingAttention() {
        return sql.queryLong("select count(problem) from job where kind = ?", JOB.name())
                + bonuses.unsettled().stream()
                        .filter(Bonuses.Unsettled::needsWord)
                        .count()
                + submissions.unanswered().size();
    }

    private void addStudies() {
        sql.ids("""
                insert into study (wave_id, pool_id)
                select distinct wave_id, pool_id from task t where state = 'OPEN' and by_provider
                  and not exists (select from study s where s.wave_id = t.wave_id and s.pool_id = t.pool_id)
                on conflict do nothing returning id""").forEach(id -> jobs.schedule(JOB, id, Duration.ZERO));
    }

    private void attend(Lease lease) {
        Study study = get(lease.subject());
        try {
            boolean finished = study.providerId().isPresent() ? follow(study) : !study.wanted() || follow(draft(study));
            sql.update(
                    "update study set settled_at = case when ? then coalesce(settled_at, now()) end where id = ?",
                    finished,
                    study.id());
            if (!finished) {
                jobs.repeat(lease, Duration.ofSeconds(30));
            } else if (mayYetCost(study)) {
                jobs.repeat(lease, Duration.ofDays(1));
            } else {
                jobs.finish(lease);
            }
        } catch (Failure failure) {
            jobs.retry(lease, Optional.of(Duration.ofMinutes(1)), failure.getMessage());
        }
    }

    private boolean mayYetCost(Study study) {
        return sql.exists("""
                select from study s join study_submission b on b.study_id = s.id
                where s.id = ? and not b.booked and s.settled_at > now() - make_interval(days => ?)""", study.id(), DAYS_WATCHED);
    }

    private Study draft(Study study) {
        List<Task> places = tasks.ofWave(study.waveId()).stream()
                .filter(task -> task.poolId() == study.poolId())
                .toList();
        Pay pay = places.get(0).pay();
        if (places.stream().anyMatch(task -> !task.pay().fee().equals(pay.fee()))) {
            throw new Failure(
                    "Prolific pays everyone in a study the same reward, and these forms have different fees. Give the survey a fee for the form and none for each series; that holds from its next wave.",
                    true);
        }
        Currency account = marketplace.balance().currency();
        if (!account.equals(pay.fee().currency())) {
            throw new Failure(
                    "The question pays in " + pay.fee().currency() + ", but the Prolific account is in " + account
                            + ".",
                    true);
        }
        Money quoted = marketplace.quote(pay.fee(), places.size());
        Money reserved = pay.fee().plus(pay.cutOn(pay.fee())).times(places.size());
        if (quoted.compareTo(reserved) > 0) {
            throw new Failure(
                    "Prolific would charge " + quoted + ", but only " + reserved
                            + " is reserved for fees. Raise the provider's cut of this pool in the question; that holds from its next round.",
                    true);
        }
        Audience audience = audiences.of(study.poolId());
        int numbers = places.stream().mapToInt(Task::rounds).max().orElseThrow();
        Money bonus = places.stream()
                .map(task -> task.pay().bonus())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        String usual = (numbers == 1
                        ? "Look at a chart and forecast one number."
                        : "Look at charts and forecast up to " + numbers + " numbers.")
                + " It works on any device.";
        String description = (audience.description().isEmpty() ? usual : audience.description())
                + (bonus.isPositive()
                        ? " Accuracy earns a bonus of up to " + bonus + " once the true value is published."
                        : "");
        String providerId = marketplace.createDraft(new Marketplace.Listing(
                "Forecast: " + study.title(),
                "nstar round " + study.waveId(),
                description,
                installation.address("/prolific"),
                places.size(),
                audience.minutes()
                        .orElseGet(() -> submissions.usualMinutes(study).orElse(MINUTES_TO_START + (numbers + 1) / 2)),
                pay.fee(),
                study.completionCode(),
                Optional.of(audience.filterSet()).filter(id -> !id.isEmpty())));
        long fee = Math.max(
                0, -Math.floorDiv(-quoted.minor(), places.size()) - pay.fee().minor());
        // If a slower node also made a draft, the first to be stored is the only one that is ever published.
        sql.update(
                "update study set provider_id = ?, provider_fee = ? where id = ? and provider_id is null",
                providerId,
                fee,
                study.id());
        return get(study.id());
    }

    /** Returns whether nothing more can happen to it. */
    private boolean follow(Study study) {
        String providerId = study.providerId().orElseThrow();
        StudyStatus status = marketplace.status(providerId);
        if (status == StudyStatus.DRAFT && study.wanted()) {
            marketplace.publish(providerId);
            status = StudyStatus.RUNNING;
        } else if (status == StudyStatus.RUNNING && !study.wanted()) {
            marketplace.stop(providerId);
            status = StudyStatus.ENDED;
        }
        sql.update("update study set status = ? where id = ?", status, study.id());
        boolean settled = submissions.settle(study);
        return settled && !study.wanted();
    }

    private Study get(long id) {
        return sql.one(Study.SELECT + "where s.id = ?", Study::read, id);
    }
}
