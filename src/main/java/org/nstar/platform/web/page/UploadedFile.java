package org.nstar.platform.web.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.input.Refusal;

/** A file that was sent with a form, under a name that is fit to store and show. */
@SuppressWarnings("ArrayRecordComponent")
public record UploadedFile(String name, byte[] content) {
    private static final int LONGEST_NAME = 120;

    /** Refuses, at the form's field, if no file was chosen. */
    public static UploadedFile required(String field, @Nullable FileUpload file) {
        if (file == null || file.fileName() == null || file.fileName().isBlank()) {
            throw Refusal.invalid(field, "Choose a file to upload.");
        }
        String name = file.fileName().replaceAll("\\p{Cntrl}", " ");
        try {
            return new UploadedFile(
                    name.substring(0, Math.min(name.length(), LONGEST_NAME)), Files.readAllBytes(file.uploadedFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
