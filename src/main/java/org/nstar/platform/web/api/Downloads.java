package org.nstar.platform.web.api;

import jakarta.ws.rs.core.HttpHeaders;
import org.jboss.resteasy.reactive.RestResponse;

/** Replies that are files. Their names are nstar's own, and never a person's text. */
public final class Downloads {
    public static final String CSV = "text/csv; charset=utf-8";

    private Downloads() {}

    public static <T> RestResponse<T> attachment(String fileName, T content) {
        return RestResponse.ResponseBuilder.ok(content)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"")
                .build();
    }
}
