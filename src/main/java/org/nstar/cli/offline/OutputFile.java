package org.nstar.cli.offline;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nstar.engine.InvalidInputException;

/** A file that a command is to write. It is checked first, so that a slip costs neither a long run nor an input. */
final class OutputFile {
    private final String what;
    private final Path path;

    /** {@code what} starts a sentence, as in "The report". */
    OutputFile(String what, Path path, List<Path> inputs) {
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException(
                    what + " cannot be written to " + path + ". Name a file in a folder that exists.");
        }
        if (inputs.stream().anyMatch(input -> isSame(input, path))) {
            throw new InvalidInputException(what + " would overwrite the input " + path + ". Give it another name.");
        }
        this.what = what;
        this.path = path;
    }

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    void write(byte[] content) {
        write(out -> out.write(content));
    }

    void write(Content content) {
        try (OutputStream out = Files.newOutputStream(path)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new InvalidInputException(
                    what + " could not be written to " + path + ". Check the folder's permissions and free space.", e);
        }
    }

    /** Also through a link. */
    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsAbsent) {
            return false;
        }
    }
}
