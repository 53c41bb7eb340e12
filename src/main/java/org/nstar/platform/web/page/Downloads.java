package org.nstar.platform.web.page;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestResponse;

/** Replies that are files. Their names are nstar's own, and never a person's text. */
public final class Downloads {
    public static final String CSV = "text/csv; charset=utf-8";

    private Downloads() {}

    /** For a page. */
    public static Response file(String fileName, String mediaType, Object content) {
        return Response.fromResponse(attachment(fileName, content).toResponse())
                .type(mediaType)
                .build();
    }

    /** For an API route, whose types go into the OpenAPI document. */
    public static <T> RestResponse<T> attachment(String fileName, T content) {
        return RestResponse.ResponseBuilder.ok(content)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"")
                .build();
    }
}
