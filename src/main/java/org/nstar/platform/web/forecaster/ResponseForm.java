package org.nstar.platform.web.forecaster;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.web.page.Form;

/** The fields of an answer, in both directions. */
final class ResponseForm {

    private ResponseForm() {}

    static TypedResponse read(Form form) {
        return new TypedResponse(
                form.required("value", Form::decimal).orElse(BigDecimal.ZERO),
                form.optional("low", Form::decimal),
                form.optional("high", Form::decimal),
                form.text("reason"),
                // The box carries the numbers that it confirms, so different ones are asked about afresh.
                form.holds(TypedResponse.CONFIRMED, numbers(form)));
    }

    /** The value of the box that confirms what is typed. */
    @TemplateExtension
    static String numbers(Form form) {
        return String.join(" ", form.text("value"), form.text("low"), form.text("high"))
                .strip();
    }

    /** Marks a form that is otherwise in order, so that it comes back with the box. */
    static void question(Form form, Optional<String> doubt) {
        if (form.isValid()) {
            doubt.ifPresent(question -> form.reject(TypedResponse.CONFIRMED, question));
        }
    }

    /** In whichever fields the round asks for. After a fault it is a placeholder. */
    static TypedResponse read(Form form, DistributionFields fields) {
        if (!fields.isAsked()) {
            return read(form);
        }
        return fields.read(form, form.text("reason"))
                .map(typed -> typed.confirming(form.holds(TypedResponse.CONFIRMED, numbers(summed(form, typed)))))
                .orElseGet(() -> new TypedResponse(BigDecimal.ZERO, Optional.empty(), Optional.empty(), "", false));
    }

    /** The box that confirms quantiles names their median and the outermost two. */
    private static Form summed(Form form, TypedResponse typed) {
        List<BigDecimal> quantiles = typed.quantiles().stream()
                .map(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                .toList();
        return quantiles.isEmpty()
                ? form
                : form.with("value", typed.value())
                        .with("low", quantiles.get(0))
                        .with("high", quantiles.get(quantiles.size() - 1));
    }

    static Form of(Response response, Target target) {
        return Form.blank()
                .with("value", response.typed())
                .with("low", response.typedLow(target).orElse(null))
                .with("high", response.typedHigh(target).orElse(null))
                .with("reason", response.reason());
    }
}
