package org.nstar.platform.web.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.db.Page;

/** One page of a list. Even short lists have this form, so that they can come to be paged. */
public record Listing<T>(
        List<T> items,

        @JsonInclude(JsonInclude.Include.ALWAYS) @Schema(description = "The cursor of the next page; null on the last.")
        Optional<String> next) {

    public static <S, T> Listing<T> of(Page<S> page, Function<S, T> shown) {
        return new Listing<>(page.map(shown).items(), Optional.ofNullable(page.next()));
    }

    public static <S, T> Listing<T> whole(List<S> all, Function<S, T> shown) {
        return of(new Page<>(all, null), shown);
    }
}
