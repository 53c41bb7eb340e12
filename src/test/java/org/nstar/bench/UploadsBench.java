package org.nstar.bench;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.file.PathUtils;
import org.nstar.fault.Line;
import org.nstar.fault.Routes;
import org.nstar.fault.Seed;
import org.nstar.fault.Site;
import org.nstar.format.Json;
import org.nstar.format.table.Text;
import org.nstar.platform.account.Role;
import org.nstar.platform.web.security.Csrf;
import org.nstar.testing.NstarProcess;

/**
 * Sends eight files at the limits at once to a node in its usual heap, while a forecaster keeps answering. Arguments:
 * the names of the bursts to run, by default all.
 */
public final class UploadsBench {
    private static final int AT_ONCE = 8;
    private static final String BOUNDARY = "nstar-uploads-bench";
    private static final String SERIES = "/api/v1/operator/series/load-0/upload/preview";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int port;
    private final String token;
    private final Path folder;

    private UploadsBench(int port, String token, Path folder) {
        this.port = port;
        this.token = token;
        this.folder = folder;
    }

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("nstar-uploads-bench");
        try (Site site = new Site()) {
            NstarProcess node = site.startNode(0, Site.AS_SHIPPED);
            int port = Line.portOf(node);
            Seed seed = new Seed(site.sql());
            Seed.Member forecaster = seed.people(Role.FORECASTER, 1).get(0);
            long round = LoadBench.openRounds(site.sql(), seed, 1).get(0);
            UploadsBench bench = new UploadsBench(port, seed.operator().token(), folder);
            try (Line line = new Line(port, forecaster)) {
                Routes.claim(line, round).orThrow();
                for (Map.Entry<String, List<Callable<HttpRequest>>> burst :
                        bench.bursts().entrySet()) {
                    if (args.length == 0 || List.of(args).contains(burst.getKey())) {
                        bench.run(burst.getKey(), burst.getValue(), () -> Routes.answer(line, round, "2.5"));
                    }
                }
            } finally {
                System.out.print(node.err());
            }
            if (node.err().contains("ERROR")) {
                throw new AssertionError("The node logged an error");
            }
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private Map<String, List<Callable<HttpRequest>>> bursts() {
        Map<String, List<Callable<HttpRequest>>> bursts = new LinkedHashMap<>();
        bursts.put(
                "api",
                List.of(
                        () -> body("POST", SERIES, LargeFile.VINTAGES),
                        () -> body("POST", SERIES + "?column=s1&reduce=mean", LargeFile.CELLS),
                        () -> body("POST", SERIES + "?reduce=sum", LargeFile.ORDERS),
                        () -> body("POST", SERIES, LargeFile.ROWS),
                        () -> body("POST", SERIES, LargeFile.SERIES),
                        () -> body("POST", SERIES, LargeFile.ONE_CELL),
                        () -> body("POST", SERIES + "?reduce=mean", LargeFile.WORKBOOK),
                        () -> body("POST", SERIES, LargeFile.PACKED)));
        bursts.put(
                "pages",
                List.of(
                        () -> form("/operator/series/new/upload", Map.of("file", LargeFile.COLUMNS)),
                        () -> form("/operator/series/new/upload", Map.of("file", LargeFile.LONG_CELLS)),
                        () -> form("/operator/surveys/new/uploads", Map.of("file", LargeFile.ROWS)),
                        () -> form("/operator/pools/simulated/add/preview", Map.of("file", LargeFile.PEOPLE))));
        bursts.put(
                "panels",
                List.of(
                        () -> body("PUT", "/api/v1/operator/questions/load-0/panels/simulated", LargeFile.PANEL),
                        () -> body("PUT", "/api/v1/operator/questions/load-0/panels/simulated", LargeFile.INTERVALS)));
        bursts.put(
                "backtests",
                List.of(
                        () -> form(
                                "/api/v1/research/backtests/upload",
                                Map.of("series", LargeFile.VINTAGES, "panel", LargeFile.SMALL_PANEL)),
                        () -> form(
                                "/api/v1/research/backtests/upload",
                                Map.of("series", LargeFile.SMALL_SERIES, "panel", LargeFile.PANEL))));
        return bursts;
    }

    private void run(String name, List<Callable<HttpRequest>> kinds, Timings.Request answer) throws Exception {
        List<HttpRequest> requests = new ArrayList<>();
        for (int i = 0; i < AT_ONCE; i++) {
            requests.add(kinds.get(i % kinds.size()).call());
        }
        Timings before = new Timings();
        for (int i = 0; i < 100; i++) {
            before.time(answer);
        }
        List<CompletableFuture<HttpResponse<String>>> replies =
                requests.stream().map(request -> send(request)).toList();
        Timings during = new Timings();
        while (!replies.stream().allMatch(CompletableFuture::isDone)) {
            during.time(answer);
            Thread.sleep(100);
        }
        Map<Integer, Integer> statuses = new TreeMap<>();
        for (CompletableFuture<HttpResponse<String>> pending : replies) {
            HttpResponse<String> reply = pending.get();
            statuses.merge(reply.statusCode(), 1, Integer::sum);
            boolean deferred = reply.statusCode() == 503
                    && reply.headers().firstValue("Retry-After").isPresent();
            if (!deferred && !Set.of(200, 202, 400, 409, 422).contains(reply.statusCode())) {
                throw new AssertionError(reply.uri() + " gave " + reply.statusCode() + ": " + reply.body());
            }
            if (reply.statusCode() == 400) {
                System.out.println("  "
                        + Text.quote(Json.MAPPER
                                .readTree(reply.body())
                                .path("detail")
                                .asText()));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s: uploads by status %s; %d answers meanwhile, median %.1f times as long as before, longest %.1f s%n",
                name,
                statuses,
                during.count(),
                during.median() / before.median(),
                during.percentile(100) / 1000);
    }

    /** Goes on to the preview, as a browser does. */
    private CompletableFuture<HttpResponse<String>> send(HttpRequest request) {
        return client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .thenCompose(reply -> reply.statusCode() == 303
                        ? send(to(reply.headers().firstValue("Location").orElseThrow())
                                .build())
                        : CompletableFuture.completedFuture(reply));
    }

    private HttpRequest body(String method, String path, LargeFile file) throws IOException {
        return to(path).header("Content-Type", "application/octet-stream")
                .method(method, content(file))
                .build();
    }

    private HttpRequest form(String path, Map<String, LargeFile> files) throws IOException {
        String part = "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=";
        List<BodyPublisher> parts = new ArrayList<>(
                List.of(BodyPublishers.ofString(part + "\"csrf-token\"\r\n\r\n" + Csrf.tokenFor(token) + "\r\n")));
        for (Map.Entry<String, LargeFile> file : files.entrySet()) {
            parts.add(BodyPublishers.ofString(
                    part + '"' + file.getKey() + "\"; filename=\"" + file.getValue() + "\"\r\n\r\n"));
            parts.add(content(file.getValue()));
            parts.add(BodyPublishers.ofString("\r\n"));
        }
        parts.add(BodyPublishers.ofString("--" + BOUNDARY + "--\r\n"));
        return to(path).header("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .POST(BodyPublishers.concat(parts.toArray(BodyPublisher[]::new)))
                .build();
    }

    private HttpRequest.Builder to(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return path.startsWith("/api/")
                ? request.header("Authorization", "Bearer " + token)
                : request.header("Cookie", "nstar-session=" + token);
    }

    private BodyPublisher content(LargeFile file) throws IOException {
        Path written = folder.resolve(file.name());
        return BodyPublishers.ofFile(Files.exists(written) ? written : file.writeIn(folder));
    }
}
