package org.nstar.format;

import io.quarkus.qute.EngineConfiguration;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.RawString;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Worded;

/** Gives templates {@code {msg:key}} and {@code {msg:key(a, b)}}. A message may hold markup; its arguments stay text. */
@EngineConfiguration
public class MessageResolver implements NamespaceResolver {
    private static final HtmlEscaper ESCAPER = new HtmlEscaper(List.of());

    @Override
    public String getNamespace() {
        return "msg";
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        CompletableFuture<?>[] arguments = context.getParams().stream()
                .map(parameter -> context.evaluate(parameter).toCompletableFuture())
                .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(arguments)
                .thenApply(ready -> new RawString(Messages.say(
                        context.getName(),
                        Arrays.stream(arguments)
                                .map(argument -> escaped(argument.join()))
                                .toArray())));
    }

    private static Object escaped(@Nullable Object argument) {
        if (argument instanceof Number) {
            return argument;
        }
        if (argument instanceof RawString markup) {
            return markup.getValue();
        }
        String text = argument instanceof Worded worded ? worded.in(Messages.language()) : String.valueOf(argument);
        return ESCAPER.map(text, null);
    }
}
