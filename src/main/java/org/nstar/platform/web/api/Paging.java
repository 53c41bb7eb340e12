package org.nstar.platform.web.api;

import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.Pages;

/** Which page of a list is wanted. The limit comes as text, so that a wrong one gets a problem that names it. */
public record Paging(
        @RestQuery("limit")
        @Parameter(schema = @Schema(type = SchemaType.INTEGER, minimum = "1", maximum = "1000", defaultValue = "50"))
        @Nullable
        String limit,

        @RestQuery("cursor") @Parameter(description = "The `next` of the page before.") @Nullable
        String cursor) {

    public Page.Request request() {
        Page.Request usual = Page.Request.after(cursor);
        if (limit == null || limit.isEmpty()) {
            return usual;
        }
        if (!limit.matches("\\d{1,9}")) {
            throw Refusal.invalid("limit", "The limit must be a whole number from 1 to " + Page.Request.LARGEST + ".");
        }
        return new Page.Request(usual.cursor(), Integer.parseInt(limit));
    }

    /** For a list that is read whole. */
    public <S, T> Listing<T> slice(List<S> all, Function<S, T> shown) {
        return Listing.of(Pages.slice(all, request()), shown);
    }
}
