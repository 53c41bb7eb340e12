package org.nstar.platform.web.operator.question;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.web.page.Form;

/**
 * What the form for a question shows around its fields.
 *
 * @param question the one being edited
 * @param latest the series' latest period
 * @param others the series that a machine could read beside it
 * @param sharers the others that draw on its budget
 * @param shareable those whose budget it could share
 */
public record SetupView(
        Form form,
        SeriesInfo series,
        @Nullable Question question,
        @Nullable Period latest,
        Instant now,
        List<Memberships.Headcount> pools,
        List<SeriesInfo> others,
        List<Survey> sharers,
        List<Survey> shareable) {

    private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.matches("UTC|(?!Etc|SystemV)\\w+/.*"))
            .sorted()
            .toList();

    public String path() {
        return question == null
                ? QuestionPages.PATH + "/new?series=" + series.key()
                : QuestionPages.path(question) + "/edit";
    }

    /** Whether two further periods should have come out by now, or the very one that a round would ask for. */
    public boolean isStale() {
        int ahead = form.text("horizon").equals("1") ? 1 : 2;
        return latest != null && series.expectedRelease(latest.plus(ahead)).isBefore(now);
    }

    /** As in {@code months}. */
    public String periods() {
        return series.frequency().unit() + "s";
    }

    public String currency() {
        String typed =
                question == null ? form.text("currency") : question.currency().getCurrencyCode();
        return typed.matches("[A-Za-z]{3}") ? typed.toUpperCase(Locale.ROOT) : "?";
    }

    public List<OfferedMethod> machines() {
        return Methods.MACHINES.including(form.text("machine"));
    }

    public List<OfferedMethod> policies() {
        return Methods.POLICIES.including(form.text("policy"));
    }

    public List<OfferedMethod> combiners() {
        return Methods.COMBINERS.including(form.text("combiner"));
    }

    public List<String> zones() {
        return ZONES;
    }

    /** No more than there are pools to choose from. */
    public List<PoolFields> offers() {
        return PoolFields.ALL.subList(0, Math.max(1, Math.min(PoolFields.ALL.size(), pools.size())));
    }

    /** Whether a folded section holds an error, and so must open. The names are separated by spaces. */
    public boolean anyError(String names) {
        return Stream.of(names.split(" ", -1))
                .flatMap(name -> PoolFields.ALL.stream().map(fields -> fields.field(name)))
                .anyMatch(name -> form.error(name) != null);
    }
}
