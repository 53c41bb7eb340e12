package org.nstar.platform.web.operator.question;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.page.Form;

/** Writes a question into a form and reads it back. Ranges are checked by {@link Questions#draft}. */
final class QuestionForm {
    /** Tells one open form from another, for its preview. */
    static final String ID = "formId";

    private static final Pattern FIXED_POLICY = Pattern.compile("fixed\\(n=(\\d+)\\)@2");

    private QuestionForm() {}

    static Form of(Question question, Budget budget) {
        Terms terms = question.terms();
        Form form = BudgetFields.fill(Form.blank(), budget)
                .with(ID, UUID.randomUUID())
                .with("title", terms.title())
                .with("description", terms.description())
                .with("public", question.isPublic())
                .with("target", question.subject().target())
                .with("horizon", question.subject().horizon())
                .with("settleAfter", terms.settleAfter());
        fill(form, terms.timing());
        fill(form, terms.modelling());
        fill(form, terms.hiring());
        return ResponseFormatFields.fill(form, terms.responses());
    }

    static Question.Subject subject(Form form, SeriesInfo series) {
        return new Question.Subject(series.id(), form.choice("target", Target.class), count(form, "horizon"));
    }

    static Terms terms(Form form, Currency currency) {
        return new Terms(
                form.required("title"),
                form.text("description"),
                timing(form),
                modelling(form),
                hiring(form, currency),
                count(form, "settleAfter"),
                ResponseFormatFields.read(form),
                WaveRules.USUAL);
    }

    static long whole(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("'" + text + "' is not a whole number.", e);
        }
    }

    private static void fill(Form form, Timing timing) {
        form.with("cadence", timing.cadence())
                .with("zone", timing.zone().getId())
                .with("answerDays", timing.answerDays())
                .with("closeTime", timing.closeTime())
                .with("reviewHours", timing.reviewHours())
                .with("closeWhenFull", timing.closeWhenFull())
                .with("publishUnasked", timing.publishUnasked());
        timing.scheduledDay().ifPresent(day -> form.with("scheduledDay", day));
    }

    private static Timing timing(Form form) {
        return new Timing(
                count(form, "cadence"),
                form.text("scheduledDay").isEmpty() ? OptionalInt.empty() : OptionalInt.of(count(form, "scheduledDay")),
                form.required("zone", calendar(ZoneId::of, "a time zone such as Europe/Berlin or UTC"))
                        .orElse(ZoneOffset.UTC),
                count(form, "answerDays"),
                form.required("closeTime", calendar(LocalTime::parse, "a time such as 17:00"))
                        .orElse(LocalTime.NOON),
                count(form, "reviewHours"),
                form.checked("closeWhenFull"),
                form.checked("publishUnasked"));
    }

    private static void fill(Form form, Modelling modelling) {
        Modelling.Outside outside = modelling.outside();
        form.with("machine", Methods.MACHINES.shown(modelling.machine()))
                .with("since", modelling.since().orElse(null))
                .with("inputs", modelling.inputs())
                .with("seed", modelling.seed())
                .with("outsideMachines", String.join(", ", outside.machines()))
                .with("outsideWaitHours", outside.machines().isEmpty() ? 6 : outside.waitHours())
                .with("outsideAlone", outside.alone());
    }

    private static Modelling modelling(Form form) {
        List<String> outside = Stream.of(form.text("outsideMachines").split("[,\\s]+", -1))
                .filter(name -> !name.isEmpty())
                .toList();
        List<Long> inputs = form.values("inputs").stream()
                .filter(id -> id.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .toList();
        return new Modelling(
                form.optional("otherMachine", name -> Machines.named(name).name())
                        .orElseGet(() -> form.required("machine")),
                form.optional("since", Period::parse),
                inputs,
                outside.isEmpty()
                        ? Modelling.Outside.NONE
                        : new Modelling.Outside(outside, count(form, "outsideWaitHours"), form.checked("outsideAlone")),
                form.required("seed", QuestionForm::whole).orElse(1L));
    }

    private static void fill(Form form, Hiring hiring) {
        Matcher fixed = FIXED_POLICY.matcher(hiring.policy());
        boolean isFixed = fixed.matches();
        form.with("policy", isFixed ? Methods.FIXED : Methods.POLICIES.shown(hiring.policy()))
                .with("fixedPeople", isFixed ? fixed.group(1) : "3")
                .with(
                        "combiner",
                        hiring.combiner().map(Methods.COMBINERS::shown).orElse(""))
                .with("maxPeople", hiring.maxPeople())
                .with("paced", hiring.paced())
                .with("byInvitation", hiring.recruiting().byInvitation())
                .with("invitationHours", hiring.recruiting().invitationHours())
                .with("claimMinutes", hiring.recruiting().claimMinutes());
        for (int i = 0; i < hiring.pools().size(); i++) {
            PoolFields.ALL.get(i).fill(form, hiring.pools().get(i));
        }
    }

    private static Hiring hiring(Form form, Currency currency) {
        String policy = form.required("policy");
        return new Hiring(
                policy.equals(Methods.FIXED)
                        ? Policies.fixed(form.whole("fixedPeople", 0, 500)).name()
                        : policy,
                form.optional("combiner", name -> name),
                count(form, "maxPeople"),
                PoolFields.ALL.stream()
                        .flatMap(fields -> fields.read(form, currency).stream())
                        .toList(),
                form.checked("paced"),
                new Hiring.Recruiting(
                        form.checked("byInvitation"), count(form, "invitationHours"), count(form, "claimMinutes")));
    }

    private static int count(Form form, String name) {
        return form.required(name, text -> {
                    BigDecimal number = Form.decimal(text);
                    if (number.signum() < 0 || number.stripTrailingZeros().scale() > 0) {
                        throw new InvalidInputException("Give a whole number that is not negative.");
                    }
                    return number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
                })
                .orElse(0);
    }

    private static <T> Function<String, T> calendar(Function<String, T> parser, String wanted) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (DateTimeException e) {
                throw new InvalidInputException("'" + text + "' is not " + wanted + ".", e);
            }
        };
    }
}
