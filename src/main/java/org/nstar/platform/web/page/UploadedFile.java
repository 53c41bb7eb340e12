package org.nstar.platform.web.page;

import java.nio.file.Path;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Source;
import org.nstar.platform.input.Refusal;

/** A file that was sent with a form. It stays on disk, under a name that is fit to store and show. */
public final class UploadedFile {
    private static final int LONGEST_NAME = 80;

    private UploadedFile() {}

    /** Refuses, at the form's field, if no file was chosen. */
    public static Source required(String field, @Nullable FileUpload file) {
        if (file == null || file.fileName() == null || file.fileName().isBlank()) {
            throw Refusal.invalid(field, "Choose a file to upload.");
        }
        return named(file.fileName(), file.uploadedFile());
    }

    public static Source named(String name, Path file) {
        String shown = name.replaceAll("\\p{Cntrl}", " ")
                .codePoints()
                .limit(LONGEST_NAME)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return Source.kept(shown, file);
    }
}
