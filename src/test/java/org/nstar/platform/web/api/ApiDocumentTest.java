package org.nstar.platform.web.api;

import static io.restassured.RestAssured.get;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.format.Json;
import org.nstar.testing.PlatformTest;

@PlatformTest
class ApiDocumentTest {
    private static final Path RELEASES = Path.of("src/test/resources/releases");
    private static final String QUESTIONS = "/paths/~1api~1v1~1questions";
    private static final String SCHEMAS = "/components/schemas/";

    private JsonNode document;

    @BeforeEach
    void fetch() throws IOException {
        document = Json.MAPPER.readTree(get("/q/openapi?format=json").asString());
    }

    /** It also writes {@code target/openapi.json}, which a release copies into its folder under {@link #RELEASES}. */
    @Test
    void theApiHonoursTheDocumentOfEveryRelease() throws IOException {
        Files.writeString(Path.of("target/openapi.json"), document.toPrettyString() + "\n");
        List<Path> released;
        try (Stream<Path> files = Files.walk(RELEASES)) {
            released = files.filter(file -> file.endsWith("openapi.json")).toList();
        }

        assertThat(released).isNotEmpty();
        for (Path release : released) {
            assertThat(Breaches.between(Json.MAPPER.readTree(release.toFile()), document))
                    .as("%s", release)
                    .isEmpty();
        }
    }

    @Test
    void eachKindOfBreakingChangeIsNoticed() {
        assertThat(after(QUESTIONS, path -> path.remove("get"))).containsExactly("get /api/v1/questions is removed");
        assertThat(after(
                        QUESTIONS + "/get",
                        route -> route.withArrayProperty("parameters").removeAll()))
                .contains("get /api/v1/questions query limit is removed");
        assertThat(after(
                        QUESTIONS + "/get",
                        route -> route.withArrayProperty("parameters")
                                .addObject()
                                .put("in", "query")
                                .put("name", "x")
                                .put("required", true)))
                .containsExactly("get /api/v1/questions query x is newly required");
        assertThat(after(
                        QUESTIONS + "/get",
                        route -> route.putArray("security").addObject().putArray("token")))
                .containsExactly("get /api/v1/questions needs more rights");
        assertThat(after(SCHEMAS + "MachineJson/properties", fields -> fields.remove("variance")))
                .contains("get /api/v1/questions/{key}/rounds 200.items[].machine.variance is removed");
        assertThat(after(SCHEMAS + "RoundJson/properties/outcome", field -> field.put("type", "string")))
                .contains("get /api/v1/questions/{key}/rounds 200.items[].outcome is retyped");
        assertThat(after(SCHEMAS + "QuestionJson", schema -> schema.remove("required")))
                .contains("get /api/v1/questions 200.items[].key may now be absent");
        assertThat(after(
                        SCHEMAS + "ResponseInput",
                        schema -> schema.withArrayProperty("required").add("reason")))
                .contains("put /api/v1/tasks/{round}/response body.reason is newly required");
    }

    @Test
    void additionsBreakNothing() {
        assertThat(after(
                        SCHEMAS + "Amount/properties",
                        fields -> fields.putObject("note").put("type", "string")))
                .isEmpty();
        assertThat(after(QUESTIONS, path -> path.putObject("post"))).isEmpty();
    }

    @Test
    void everyRouteIsOfTheApiAndStatesItsSummaryScopesAndProblems() {
        List<String> ids = new ArrayList<>();
        document.path("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(method -> {
                    JsonNode route = method.getValue();
                    String name = method.getKey() + " " + path.getKey();
                    ids.add(route.path("operationId").asText());
                    assertThat(path.getKey()).startsWith("/api/v1/");
                    assertThat(route.path("summary").asText()).as(name).isNotBlank();
                    assertThat(route.has("security"))
                            .as(name)
                            .isEqualTo(!path.getKey().matches("/api/v1/(questions|surveys).*"));
                    assertThat(route.at("/responses/400/$ref").asText())
                            .as(name)
                            .isEqualTo("#/components/responses/Problem");
                }));

        assertThat(ids).doesNotHaveDuplicates().contains("answerTask");
        assertThat(document.at("/paths/~1api~1v1~1research~1backtests/post/security")
                        .findValues("token"))
                .map(scopes -> scopes.path(0).asText())
                .containsExactlyInAnyOrder("researcher:write", "operator:write");
        assertThat(document.at("/paths/~1api~1v1~1operator~1machines~1{machine}~1rounds/get/security")
                        .findValues("token"))
                .map(scopes -> scopes.path(0).asText())
                .containsExactlyInAnyOrder("operator:read", "operator:machines");
        assertThat(document.at("/paths/~1api~1v1~1operator~1pools/post/responses/201/content"))
                .isNotEmpty();
        assertThat(document.at("/paths/~1api~1v1~1tasks~1{round}~1decline/post/responses/204"))
                .isNotEmpty();
        assertThat(document.at(SCHEMAS + "SeriesEdgesJson/required"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrder("series", "edges");
    }

    private List<String> after(String pointer, Consumer<ObjectNode> change) {
        JsonNode changed = document.deepCopy();
        change.accept((ObjectNode) changed.requiredAt(pointer));
        return Breaches.between(document, changed);
    }
}
