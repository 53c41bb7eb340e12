package org.nstar.platform.web.forecaster;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.PossibleValues;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Slips;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.report.FormItem;
import org.nstar.platform.web.page.Form;

/** A survey's form: a row for each series, a field for each number, and what has been typed into them. */
public final class GridForm {
    private static final String CONFIRMED = TypedResponse.CONFIRMED;

    private static final int PERIODS_CHARTED = 24;
    private static final int PERIODS_LISTED = 4;

    private final Slips slips;
    private final Task task;
    private final Survey survey;
    private final List<FormItem> items;
    private final Map<Long, Response> stored;
    private final PossibleValues possible;
    private final List<String> doubted = new ArrayList<>();

    public GridForm(
            Task task,
            Survey survey,
            List<FormItem> items,
            List<Response> stored,
            Slips slips,
            PossibleValues possible) {
        this.slips = slips;
        this.task = task;
        this.survey = survey;
        this.items = items;
        this.stored = stored.stream().collect(Collectors.toMap(Response::roundId, response -> response));
        this.possible = possible;
    }

    /** What the right answer was for a period. */
    public record Past(Period period, double value) {}

    public Task task() {
        return task;
    }

    public Survey survey() {
        return survey;
    }

    public List<FormItem> items() {
        return items;
    }

    public boolean needsAll() {
        return Responses.needsAll(survey);
    }

    public String field(FormItem.Entry entry) {
        return "value-" + entry.asked().roundId();
    }

    public DistributionFields distribution(FormItem.Entry entry) {
        return new DistributionFields(
                "r" + entry.asked().roundId() + "-",
                entry.asked(),
                entry.wording().unit());
    }

    /** One of its rounds. All have the same kind of response and of bonus. */
    public AskedRound sample() {
        return items.get(0).entries().get(0).asked();
    }

    public boolean asksIntervals() {
        return sample().format().kind() == ResponseFormat.Kind.INTERVAL;
    }

    public boolean asksDistributions() {
        return !sample().format().points().isEmpty();
    }

    /** {@code end} is {@code low} or {@code high}. */
    public String endField(FormItem.Entry entry, String end) {
        return end + "-" + entry.asked().roundId();
    }

    public String reasonField(FormItem item) {
        return reasonField(item.item().seriesId());
    }

    static String reasonField(long seriesId) {
        return "reason-" + seriesId;
    }

    /** All of a round's fields as one text, or nothing if they are blank. */
    static String typedFor(long roundId, Form form) {
        List<String> parts = Stream.of("value-" + roundId, "low-" + roundId, "high-" + roundId)
                .map(form::text)
                .filter(text -> !text.isEmpty())
                .toList();
        return String.join(" · ", parts.isEmpty() ? DistributionFields.typedIn(form, "r" + roundId + "-") : parts);
    }

    /** The value of the box that confirms the implausible numbers. It names them, so that another is asked about afresh. */
    public String doubted() {
        return String.join(" ", doubted);
    }

    /** A phone's number pad may have no minus, so it is asked for only where none is likely to be needed. */
    public boolean mayBeNegative(FormItem item, FormItem.Entry entry) {
        return !entry.wording().isLevel()
                || Arrays.stream(item.history().toArray()).anyMatch(value -> value < 0);
    }

    /** Of the item's first number, with room for the periods that are asked. */
    public Chart chart(FormItem item) {
        Wording wording = item.entries().get(0).wording();
        NavigableMap<Period, Double> past = wording.pastOutcomes(item.history());
        Chart chart = Chart.overPeriods(wording.measure(), wording.unit(), wording.targetFrequency())
                .line(Messages.say("observed"), Tone.OUTCOME, Point.latest(past, PERIODS_CHARTED));
        if (!past.isEmpty()) {
            item.entries().stream()
                    .filter(entry -> isCharted(item, entry))
                    .forEach(entry -> chart.including(
                            Point.at(entry.period(), past.lastEntry().getValue())));
        }
        return chart;
    }

    /** Whether it is the same quantity as the chart's, so that it can be drawn there as it is typed. */
    public boolean isCharted(FormItem item, FormItem.Entry entry) {
        return entry.wording().measure().equals(item.entries().get(0).wording().measure());
    }

    /** The latest of the chart's values, oldest first. */
    public List<Past> recent(FormItem item) {
        NavigableMap<Period, Double> past = item.entries().get(0).wording().pastOutcomes(item.history());
        return past.entrySet().stream()
                .skip(Math.max(0, past.size() - PERIODS_LISTED))
                .map(value -> new Past(value.getKey(), value.getValue()))
                .toList();
    }

    /** The fields as they were last sent. */
    public Form asSent() {
        Form form = Form.blank();
        for (FormItem item : items) {
            item.entries()
                    .forEach(entry -> Optional.ofNullable(
                                    stored.get(entry.asked().roundId()))
                            .ifPresent(response -> distribution(entry)
                                    .fill(form, response)
                                    .with(field(entry), response.typed())
                                    .with(
                                            endField(entry, "low"),
                                            response.typedLow(entry.asked().target())
                                                    .orElse(null))
                                    .with(
                                            endField(entry, "high"),
                                            response.typedHigh(entry.asked().target())
                                                    .orElse(null))
                                    .with(reasonField(item), response.reason())));
        }
        return form;
    }

    /** By round. Each fault is recorded at its field. */
    public Map<Long, TypedResponse> read(Form form) {
        Set<String> confirmed = Set.copyOf(List.of(form.text(CONFIRMED).split(" ", -1)));
        Map<Long, TypedResponse> responses = new HashMap<>();
        for (FormItem item : items) {
            for (FormItem.Entry entry : item.entries()) {
                typed(form, entry, form.text(reasonField(item))).ifPresent(typed -> {
                    check(form, item, entry, typed.confirming(wasSent(entry, typed.value())), confirmed);
                    responses.put(entry.asked().roundId(), typed.confirming(true));
                });
            }
        }
        if (responses.isEmpty() && form.isValid()) {
            form.reject(Messages.say("gridEmpty"));
        }
        return responses;
    }

    /** Empty where it is left out or at fault. */
    private Optional<TypedResponse> typed(Form form, FormItem.Entry entry, String reason) {
        DistributionFields fields = distribution(entry);
        if (fields.isAsked()) {
            return fields.isBlankIn(form) && !needsAll() ? Optional.empty() : fields.read(form, reason);
        }
        Optional<BigDecimal> low = form.optional(endField(entry, "low"), Form::decimal);
        Optional<BigDecimal> high = form.optional(endField(entry, "high"), Form::decimal);
        return (needsAll() || low.isPresent() || high.isPresent()
                        ? form.required(field(entry), Form::decimal)
                        : form.optional(field(entry), Form::decimal))
                .map(value -> new TypedResponse(value, low, high, reason, false));
    }

    private String faultField(FormItem.Entry entry) {
        return asksDistributions() ? distribution(entry).name() : field(entry);
    }

    private boolean wasSent(FormItem.Entry entry, BigDecimal value) {
        Response sent = stored.get(entry.asked().roundId());
        return sent != null && sent.typed().compareTo(value) == 0;
    }

    private void check(Form form, FormItem item, FormItem.Entry entry, TypedResponse typed, Set<String> confirmed) {
        try {
            Responses.check(entry.asked(), possible.fit(entry.asked(), typed.confirming(true)));
        } catch (Refusal refusal) {
            form.reject(
                    refusal.field().equals(Optional.of("reason")) ? reasonField(item) : faultField(entry),
                    refusal.getMessage());
            return;
        }
        slips.doubt(entry.asked(), typed).ifPresent(doubt -> {
            String named = entry.asked().roundId() + "=" + typed.value().toPlainString();
            doubted.add(named);
            if (!confirmed.contains(named)) {
                form.reject(faultField(entry), doubt);
            }
        });
    }
}
