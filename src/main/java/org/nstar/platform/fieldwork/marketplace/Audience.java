package org.nstar.platform.fieldwork.marketplace;

import java.util.Optional;
import java.util.StringJoiner;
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

    /** For the audit trail, where the text itself would be too long. Empty if nothing differs. */
    String changesFrom(Audience old) {
        StringJoiner changes = new StringJoiner("; ");
        if (!filterSet.equals(old.filterSet)) {
            changes.add("filter set: " + old.filterInWords() + " → " + filterInWords());
        }
        if (!description.equals(old.description)) {
            changes.add(description.isEmpty() ? "text removed" : "text changed");
        }
        if (!minutes.equals(old.minutes)) {
            changes.add("minutes: " + old.minutesInWords() + " → " + minutesInWords());
        }
        return changes.toString();
    }

    private String filterInWords() {
        return filterSet.isEmpty() ? "none" : filterSet;
    }

    private String minutesInWords() {
        return minutes.map(String::valueOf).orElse("not set");
    }
}
