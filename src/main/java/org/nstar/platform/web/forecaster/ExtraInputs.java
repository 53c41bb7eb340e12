package org.nstar.platform.web.forecaster;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nstar.platform.fieldwork.experiment.ExtraField;
import org.nstar.platform.fieldwork.experiment.ExtraFields;
import org.nstar.platform.forecasting.round.Briefing;
import org.nstar.platform.web.page.Form;

/** A task's extra fields on its form, in both directions. */
final class ExtraInputs {
    private ExtraInputs() {}

    static Form fill(Form form, Briefing briefing) {
        for (ExtraFields.OnForm asked : briefing.fields()) {
            asked.value()
                    .filter(value -> !value.isEmpty())
                    .ifPresent(value -> form.with(
                            asked.field().input(),
                            asked.field().kind() == ExtraField.Kind.NUMBER ? new BigDecimal(value) : value));
        }
        return form;
    }

    /** By name. A fault is recorded on the form. */
    static Map<String, String> read(Form form, List<ExtraFields.OnForm> fields) {
        Map<String, String> given = new HashMap<>();
        for (ExtraFields.OnForm asked : fields) {
            ExtraField field = asked.field();
            if (field.required()) {
                form.required(field.input());
            }
            boolean isNumber = field.kind() == ExtraField.Kind.NUMBER;
            given.put(
                    field.name(),
                    form.optional(
                                    field.input(),
                                    text -> field.accepted(
                                            isNumber ? Form.decimal(text).toString() : text))
                            .orElse(""));
        }
        return given;
    }
}
