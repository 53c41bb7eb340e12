package org.nstar.platform.web.api;

import java.util.List;
import org.nstar.format.table.AmbiguousInputException;

/** One way to read a file. Its value is sent back, and its label is for people. */
public record OptionJson(String value, String label) {
    public static List<OptionJson> of(List<AmbiguousInputException.Option> options) {
        return options.stream()
                .map(option -> new OptionJson(option.value(), option.label()))
                .toList();
    }
}
