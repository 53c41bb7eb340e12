package org.nstar.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.terminal.Output;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.Json;
import org.nstar.format.hub.HubFiles;
import org.nstar.format.table.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import-hub",
        sortOptions = false,
        description = "Make a survey of a hubverse hub, on a running server.")
final class ImportHubCommand implements Callable<Integer> {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);

    @Parameters(paramLabel = "HUB", description = "The hub's folder, or a zip archive of it.")
    private Path hub;

    @Option(
            names = "--server",
            required = true,
            paramLabel = "URL",
            description = "Such as https://forecasts.example.org.")
    private URI server;

    @Option(
            names = "--token-file",
            required = true,
            paramLabel = "FILE",
            description = "Holds an API token with the scope operator:write.")
    private Path tokenFile;

    @Option(
            names = "--survey",
            paramLabel = "KEY",
            description = "Take the hub's new values and files into the survey that was made of it.")
    private @Nullable String survey;

    @Mixin
    private Output output;

    record Result(String survey, List<String> notes) {}

    @Override
    public Integer call() throws InterruptedException {
        JsonNode reply;
        try {
            HttpResponse<String> sent = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(request(), HttpResponse.BodyHandlers.ofString());
            reply = sent.headers().firstValue("Content-Type").orElse("").contains("json")
                    ? Json.MAPPER.readTree(sent.body())
                    : Json.MAPPER.createObjectNode();
            if (!reply.has("survey")) {
                throw new InvalidInputException(reply.path("detail")
                        .asText(server + " replied with the status " + sent.statusCode() + ". Check --server."));
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    server + " could not be reached. Check --server, and that nstar is running there.", e);
        }
        Result result = new Result(
                reply.path("survey").asText(),
                reply.path("notes").valueStream().map(JsonNode::asText).toList());
        output.print(result, text -> {
            result.notes().forEach(text::println);
            text.println("See " + server.resolve("/operator/surveys/" + result.survey()));
        });
        return 0;
    }

    private HttpRequest request() throws IOException {
        String token = new String(Source.of(tokenFile).content(), StandardCharsets.UTF_8).strip();
        if (!token.matches("[\\w.~+/=-]+")) {
            throw new InvalidInputException(tokenFile + " must hold one token and nothing else.");
        }
        if (server.getHost() == null || !Set.of("http", "https").contains(String.valueOf(server.getScheme()))) {
            throw new InvalidInputException(
                    "'" + server + "' is no server. Write it like https://forecasts.example.org.");
        }
        return HttpRequest.newBuilder(server.resolve("/api/v1/operator/hubs"
                        + (survey == null ? "" : "?survey=" + URLEncoder.encode(survey, StandardCharsets.UTF_8))))
                .timeout(LONGEST_WAIT)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/zip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(HubFiles.of(hub).zip()))
                .build();
    }
}
