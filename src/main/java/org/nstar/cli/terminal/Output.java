package org.nstar.cli.terminal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.nstar.format.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option: a command's result goes to standard output, for people or for programs. */
public final class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    public void print(Object result, Consumer<PrintWriter> forPeople) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            try {
                Json.MAPPER
                        .writerWithDefaultPrettyPrinter()
                        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                        .writeValue(out, result);
                out.println();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else {
            forPeople.accept(out);
        }
        out.flush();
    }

    /** For progress and remarks, which stay out of the result. */
    public PrintWriter remarks() {
        return command.commandLine().getErr();
    }
}
