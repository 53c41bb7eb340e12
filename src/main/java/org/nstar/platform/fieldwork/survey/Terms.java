package org.nstar.platform.fieldwork.survey;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.nstar.platform.db.StoredFormat;

/**
 * What an edit can change. A round keeps the terms under which it opened.
 *
 * @param settleAfter 0 settles on the target period's first release; k, on its value when the k-th period after it
 *     is first published
 */
public record Terms(
        String title,
        String description,
        Timing timing,
        Modelling modelling,
        Hiring hiring,
        int settleAfter,
        ResponseFormat responses) {
    public static final StoredFormat<Terms> FORMAT =
            StoredFormat.of(Terms.class).upgradedBy(Terms::toSecondFormat);

    /** Asking for a number and an optional interval. */
    public Terms(String title, String description, Timing timing, Modelling modelling, Hiring hiring, int settleAfter) {
        this(title, description, timing, modelling, hiring, settleAfter, ResponseFormat.USUAL);
    }

    public Terms withResponses(ResponseFormat others) {
        return new Terms(title, description, timing, modelling, hiring, settleAfter, others);
    }

    private static void toSecondFormat(ObjectNode terms) {
        terms.putPOJO("responses", ResponseFormat.USUAL);
        terms.withObjectProperty("timing").put("publishUnasked", false);
    }
}
