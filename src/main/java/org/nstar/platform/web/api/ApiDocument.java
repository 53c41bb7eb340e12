package org.nstar.platform.web.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem.HttpMethod;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.web.security.Problem;

/** Adds to the OpenAPI document what holds for every route: tokens, problems, idempotency keys and required fields. */
public final class ApiDocument implements OASFilter {
    private static final String TOKEN = "token";

    @Override
    public void filterOpenAPI(OpenAPI document) {
        document.getComponents().getSchemas().values().forEach(ApiDocument::requireAllButOptionals);
        document.getComponents()
                .addSchema("StreamingOutput", of(SchemaType.STRING).format("binary"))
                .addSchema("Problem", problemSchema())
                .addResponse("Problem", problemResponse())
                .securitySchemes(Map.of(
                        TOKEN,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("A token from /account/tokens. A scope to write also reads.")));
        document.getPaths()
                .getPathItems()
                .values()
                .forEach(path -> path.getOperations().forEach(ApiDocument::complete));
    }

    private static void complete(HttpMethod method, Operation operation) {
        boolean writes = method != HttpMethod.GET;
        List<String> refusals = new ArrayList<>(List.of("400", "404", "429", "default"));
        if (operation.getSecurity() != null) {
            operation.setSecurity(operation.getSecurity().stream()
                    .flatMap(roles -> scopes(roles, writes))
                    .toList());
            refusals.addAll(List.of("401", "403"));
        }
        if (writes) {
            refusals.add("409");
            if (operation.getParameters() == null
                    || operation.getParameters().stream()
                            .noneMatch(known -> IdempotencyKeys.HEADER.equals(known.getName()))) {
                operation.addParameter(idempotencyKey());
            }
        }
        APIResponses responses = operation.getResponses();
        // The scanner takes a POST without a reply to have created something.
        if (responses.hasAPIResponse("201") && responses.getAPIResponse("201").getContent() == null) {
            responses.removeAPIResponse("201");
            responses.addAPIResponse("204", OASFactory.createAPIResponse().description("No Content"));
        }
        refusals.forEach(status ->
                responses.addAPIResponse(status, OASFactory.createAPIResponse().ref("Problem")));
    }

    /** Any one of a route's roles opens it. */
    private static Stream<SecurityRequirement> scopes(SecurityRequirement roles, boolean writes) {
        List<String> named = roles.getSchemes().getOrDefault(TOKEN, List.of());
        List<TokenScope> scopes = Arrays.stream(TokenScope.values())
                .filter(scope -> named.contains(scope.actsAs()))
                .filter(scope -> scope.writes() == writes || scope == TokenScope.OPERATOR_MACHINES)
                .toList();
        return scopes.isEmpty()
                ? Stream.of(roles)
                : scopes.stream()
                        .map(scope -> OASFactory.createSecurityRequirement().addScheme(TOKEN, scope.key()));
    }

    /** The scanner marks an {@code Optional} as nullable, and nothing as required. */
    private static void requireAllButOptionals(Schema schema) {
        if (schema.getProperties() != null) {
            List<String> required = schema.getProperties().entrySet().stream()
                    .filter(property -> !isNullable(property.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
            schema.setRequired(required.isEmpty() ? null : required);
        }
    }

    private static boolean isNullable(Schema schema) {
        return (schema.getType() != null && schema.getType().contains(SchemaType.NULL))
                || (schema.getAnyOf() != null && schema.getAnyOf().stream().anyMatch(ApiDocument::isNullable));
    }

    private static Parameter idempotencyKey() {
        return OASFactory.createParameter()
                .name(IdempotencyKeys.HEADER)
                .in(Parameter.In.HEADER)
                .description("Makes a repeat within a day safe.")
                .schema(of(SchemaType.STRING).maxLength(255));
    }

    private static APIResponse problemResponse() {
        return OASFactory.createAPIResponse()
                .description("The request was not carried out.")
                .content(OASFactory.createContent()
                        .addMediaType(
                                Problem.MEDIA_TYPE,
                                OASFactory.createMediaType()
                                        .schema(OASFactory.createSchema().ref("Problem"))));
    }

    private static Schema problemSchema() {
        Schema option = of(SchemaType.OBJECT)
                .addProperty("value", of(SchemaType.STRING))
                .addProperty("label", of(SchemaType.STRING));
        return of(SchemaType.OBJECT)
                .description("An error, as in RFC 9457.")
                .addProperty("type", of(SchemaType.STRING))
                .addProperty("title", of(SchemaType.STRING))
                .addProperty("status", of(SchemaType.INTEGER))
                .addProperty("detail", of(SchemaType.STRING).description("The cause and the remedy, for people."))
                .addProperty("field", of(SchemaType.STRING).description("The field, parameter or header at fault."))
                .addProperty(
                        "options",
                        of(SchemaType.ARRAY).items(option).description("The ways to read an ambiguous file."))
                .required(List.of("type", "title", "status", "detail"));
    }

    private static Schema of(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
