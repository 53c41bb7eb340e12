package org.nstar.platform.web.forecaster;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.web.page.Form;

/** The fields of an answer, in both directions. */
final class ResponseForm {
    /** Fewer digits than a double has, so that converting there and back leaves no trace. */
    private static final MathContext AS_TYPED = new MathContext(12);

    private ResponseForm() {}

    static TypedResponse read(Form form) {
        return new TypedResponse(
                form.required("value", Form::decimal).orElse(BigDecimal.ZERO),
                form.optional("low", Form::decimal),
                form.optional("high", Form::decimal),
                form.text("reason"),
                // The box carries the number that it confirms, so a different number is asked about afresh.
                form.holds(TypedResponse.CONFIRMED, form.text("value")));
    }

    /** In whichever fields the round asks for. After a fault it is a placeholder. */
    static TypedResponse read(Form form, DistributionFields fields) {
        if (!fields.isAsked()) {
            return read(form);
        }
        return fields.read(form, form.text("reason"))
                .map(typed -> typed.confirming(
                        form.with("value", typed.value()).holds(TypedResponse.CONFIRMED, typed.value())))
                .orElseGet(() -> new TypedResponse(BigDecimal.ZERO, Optional.empty(), Optional.empty(), "", false));
    }

    static Form of(Response response, Target target) {
        return Form.blank()
                .with("value", response.typed())
                .with("low", asked(response.low(), target))
                .with("high", asked(response.high(), target))
                .with("reason", response.reason());
    }

    private static @Nullable BigDecimal asked(OptionalDouble end, Target target) {
        return end.isPresent() ? new BigDecimal(target.toAsked(end.getAsDouble()), AS_TYPED) : null;
    }
}
