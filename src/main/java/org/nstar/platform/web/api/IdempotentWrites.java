package org.nstar.platform.web.api;

import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Json;
import org.nstar.platform.web.security.Caller;

/** Makes an {@link Idempotent} route that is called with a key a {@link KeyedWrite}. */
@Idempotent
@Interceptor
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 190) // After the check of roles, and around @Transactional.
class IdempotentWrites {

    private final HttpServerRequest request;
    private final Caller caller;
    private final KeyedWrite keyed;

    IdempotentWrites(HttpServerRequest request, Caller caller, KeyedWrite keyed) {
        this.request = request;
        this.caller = caller;
        this.keyed = keyed;
    }

    @AroundInvoke
    @Nullable
    Object once(InvocationContext write) throws Exception {
        String key = request.getHeader(IdempotencyKeys.HEADER);
        if (key == null) {
            return write.proceed();
        }
        keyed.begin(new KeyedWrite.Claim(
                caller.person().id(), key, describe(write), write.getMethod().getGenericReturnType()));
        boolean fetches = write.getMethod().getAnnotation(Idempotent.class).fetchesFirst() && !keyed.isDone();
        return fetches ? write.proceed() : keyed.commit(write::proceed);
    }

    /** By what the request means, so that the order and spacing of its JSON do not matter. */
    private String describe(InvocationContext write) throws IOException {
        List<Object> parts = new ArrayList<>(List.of(request.method().name(), request.path()));
        for (Object argument : write.getParameters()) {
            if (argument instanceof FileUpload upload) {
                parts.add(digest(upload.uploadedFile()));
            } else {
                parts.add(argument instanceof Uploads.Body body ? digest(body.file()) : argument);
            }
        }
        return Json.write(parts);
    }

    private static byte[] digest(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return DigestUtils.sha256(content);
        }
    }
}
