package org.nstar.platform.web.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.web.page.OversizedUploads;

/** Files, which come as a request's whole body. Their content decides the format, whichever of these types they bear. */
@Provider
@Singleton
@Consumes(MediaType.WILDCARD)
public final class Uploads implements MessageBodyReader<Uploads.Body> {
    public static final String CSV = "text/csv";
    public static final String TSV = "text/tab-separated-values";
    public static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final RequestFiles files;

    /** A body that waits on disk. */
    @Schema(name = "File", type = SchemaType.STRING, format = "binary")
    public static final class Body {
        private final Path file;

        private Body(Path file) {
            this.file = file;
        }

        Path file() {
            return file;
        }
    }

    Uploads(RequestFiles files) {
        this.files = files;
    }

    /** Waits until there is memory to read it. */
    public Source admit(@Nullable Body body) {
        if (body == null || body.file.toFile().length() == 0) {
            throw Refusal.invalid("file", "Send the file as the request's body.");
        }
        Source source = Source.kept("the upload", body.file);
        files.admit(source);
        return source;
    }

    @Override
    public boolean isReadable(Class<?> type, Type genericType, Annotation[] annotations, MediaType mediaType) {
        return type == Body.class;
    }

    @Override
    public Body readFrom(
            Class<Body> type,
            Type genericType,
            Annotation[] annotations,
            MediaType mediaType,
            MultivaluedMap<String, String> headers,
            InputStream body)
            throws IOException {
        Path file = files.spool(out -> IOUtils.copyLarge(body, out, 0, Limits.FILE_BYTES + 1L));
        if (Files.size(file) > Limits.FILE_BYTES) {
            throw new WebApplicationException(OversizedUploads.FILE_TOO_LARGE, 413);
        }
        return new Body(file);
    }
}
