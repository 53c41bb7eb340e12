package org.nstar.platform.web.page;

import io.quarkus.qute.TemplateExtension;
import org.nstar.engine.Worded;
import org.nstar.format.Messages;

/** {@code {period.local}}, {@code {money.local}} and {@code {title.reworded}} are in the reader's language. */
public final class LocalWords {
    private LocalWords() {}

    @TemplateExtension
    public static String local(Worded value) {
        return value.in(Messages.language());
    }

    @TemplateExtension
    public static String reworded(String operatorsText) {
        return Messages.reworded(operatorsText);
    }
}
