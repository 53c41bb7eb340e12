package org.nstar.platform.web.api;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.input.Refusal;

/** What a page asks in a dialog before a ruling that, if wrong, pays someone twice. */
public record CertaintyInput(
        @Schema(description = "Must be true: you have checked that the money did not arrive and will not.")
        boolean certain) {

    public void require() {
        if (!certain) {
            throw Refusal.invalid(
                    "certain",
                    "This money would be paid again. Check the provider's or the bank's records, then set 'certain' to true.");
        }
    }
}
