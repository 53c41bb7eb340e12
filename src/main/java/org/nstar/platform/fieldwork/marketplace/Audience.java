package org.nstar.platform.fieldwork.marketplace;

import java.util.Optional;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;

/**
 * How a pool's studies are listed at the marketplace. What is empty is left to nstar.
 *
 * @param filterSet the marketplace's id of the filters that say who may take part; without it anyone may
 */
public record Audience(String filterSet, String description, Optional<Integer> minutes) {
    public static final int MOST_MINUTES = 180;
    static final Audience ANYONE = new Audience("", "", Optional.empty());

    Audience checked() {
        String id = filterSet.strip();
        if (!id.matches("[A-Za-z0-9]{0,64}")) {
            throw Refusal.invalid(
                    "filterSet",
                    "Give the filter set's id alone, such as 644b9cace850cb37684f0892, and not its name or address.");
        }
        minutes.ifPresent(given -> FieldChecks.within("minutes", "The minutes", given, 1, MOST_MINUTES));
        return new Audience(id, Texts.optional("description", "The text", description, 3000), minutes);
    }
}
