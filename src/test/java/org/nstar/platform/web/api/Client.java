package org.nstar.platform.web.api;

import static org.hamcrest.Matchers.equalTo;

import io.restassured.http.ContentType;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.testing.People;

/** Calls the API with one token. JSON is written with single quotes, which become double ones. */
public record Client(String token, Map<String, String> headers) {
    public static Client of(People people, Person person) {
        return new Client(people.token(person, TokenScope.availableTo(person).toArray(TokenScope[]::new)), Map.of());
    }

    public Client withKey(String key) {
        return new Client(token, Map.of("Idempotency-Key", key));
    }

    public RequestSpecification request() {
        return People.bearing(token).headers(headers).basePath("/api/v1");
    }

    public ValidatableResponse get(String path) {
        return request().get(path).then();
    }

    public ValidatableResponse send(String method, String path) {
        return request().request(method, path).then();
    }

    public ValidatableResponse send(String method, String path, String json) {
        return request()
                .contentType(ContentType.JSON)
                .body(json.replace('\'', '"'))
                .request(method, path)
                .then();
    }

    public ValidatableResponse sendCsv(String method, String path, String csv) {
        return request()
                .contentType("text/csv; charset=utf-8")
                .body(csv)
                .request(method, path)
                .then();
    }

    public static ValidatableResponse refused(ValidatableResponse response, String field) {
        return response.statusCode(400).contentType("application/problem+json").body("field", equalTo(field));
    }

    public static String dollars(String amount) {
        return "{'amount': '" + amount + "', 'currency': 'USD'}";
    }
}
