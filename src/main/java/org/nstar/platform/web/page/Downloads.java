package org.nstar.platform.web.page;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import org.jboss.resteasy.reactive.RestResponse;
import org.nstar.format.export.TableFormat;
import org.nstar.format.export.TidyTable;
import org.nstar.platform.input.Refusal;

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

    /** Streams a table in the format of this extension. */
    public static Response table(String name, String extension, TidyTable table) {
        TableFormat format = TableFormat.withExtension(extension)
                .orElseThrow(() -> Refusal.invalid("format", "The format must be csv, xlsx or parquet."));
        return file(
                name + "." + format.extension(), format.mediaType(), (StreamingOutput) out -> format.write(table, out));
    }

    /** For an API route, whose types go into the OpenAPI document. */
    public static <T> RestResponse<T> attachment(String fileName, T content) {
        return RestResponse.ResponseBuilder.ok(content)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"")
                .build();
    }
}
