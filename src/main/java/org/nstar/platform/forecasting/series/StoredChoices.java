package org.nstar.platform.forecasting.series;

import java.util.Map;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.platform.db.StoredFormat;

/** What a person decided about a file, without the defaults that a later reading brings along. */
public record StoredChoices(Map<Choice, String> answers) {
    public static final StoredFormat<Choices> FORMAT =
            StoredFormat.of(StoredChoices.class, StoredChoices::of, StoredChoices::restore);

    static StoredChoices of(Choices choices) {
        return new StoredChoices(choices.answers());
    }

    Choices restore() {
        return new Choices(answers, Choices.NONE.daysInto());
    }
}
