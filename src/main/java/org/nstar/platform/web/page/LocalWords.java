package org.nstar.platform.web.page;

import io.quarkus.qute.TemplateExtension;
import org.nstar.engine.Worded;
import org.nstar.format.Messages;

/** {@code {period.local}} and {@code {money.local}} write them in the reader's language. */
public final class LocalWords {
    private LocalWords() {}

    @TemplateExtension
    public static String local(Worded value) {
        return value.in(Messages.language());
    }
}
