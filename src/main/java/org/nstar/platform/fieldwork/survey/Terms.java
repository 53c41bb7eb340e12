package org.nstar.platform.fieldwork.survey;

import org.nstar.platform.db.StoredFormat;

/**
 * What an edit can change. A round keeps the terms under which it opened.
 *
 * @param settleAfter 0 settles on the target period's first release; k, on its value when the k-th period after it
 *     is first published
 */
public record Terms(
        String title, String description, Timing timing, Modelling modelling, Hiring hiring, int settleAfter) {
    public static final StoredFormat<Terms> FORMAT = StoredFormat.of(Terms.class);
}
