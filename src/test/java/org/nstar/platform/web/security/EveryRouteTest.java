package org.nstar.platform.web.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import io.restassured.specification.FilterableRequestSpecification;
import io.restassured.specification.RequestSpecification;
import io.vertx.ext.web.Router;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.web.security.AccessRules.Who;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class EveryRouteTest {
    private static final long UNKNOWN = 987_654_321;

    @Inject
    People people;

    @Inject
    ApiTokens tokens;

    @Inject
    Accounts accounts;

    @Inject
    Responses responses;

    @Inject
    World world;

    @Inject
    Router router;

    private final SoftAssertions all = new SoftAssertions();

    private enum Answer {
        SERVED,
        ASKED_TO_SIGN_IN,
        WRONG_ROLE,
        FORGED,
        FAULT
    }

    @Test
    void everyRouteHasAStatedRule() {
        assertThat(Route.all()).map(Route::toString).contains("POST /sign-in", "GET /operator/people/{id}");
        assertThat(Route.all().stream()
                        .filter(route -> AccessRules.allowed(route).isEmpty()))
                .as("routes without a line in AccessRules")
                .isEmpty();
    }

    @Test
    void nothingButHealthMetricsAndFilesIsServedPastTheseRoutes() {
        assertThat(router.getRoutes().stream()
                        .map(io.vertx.ext.web.Route::getPath)
                        .filter(Objects::nonNull))
                .allMatch(path -> path.matches("/|/(q|static|webjars)(/.*)?"));
    }

    @Test
    void everyRouteServesThoseOfItsRuleAndNobodyElse() {
        for (Who who : Who.values()) {
            Optional<Person> person =
                    Optional.of(who).filter(one -> one != Who.VISITOR).map(this::person);
            Optional<String> token = person.map(this::fullToken);
            for (Route route : Route.all()) {
                RequestSpecification request = (route.isApi() ? token.map(People::bearing) : person.map(people::as))
                        .orElseGet(People::visitor);
                boolean unknown = who == Who.VISITOR || allowed(route).isEmpty();
                Answer refusal = unknown ? Answer.ASKED_TO_SIGN_IN : Answer.WRONG_ROLE;
                expect(route, who.name(), request, allowed(route).contains(who) ? Answer.SERVED : refusal);
            }
        }
        all.assertAll();
    }

    @Test
    void aSessionCookieAloneWritesNothing() {
        for (Route route : writes()) {
            if (route.path().equals("/unsubscribe")
                    || (route.isApi() && allowed(route).contains(Who.VISITOR))) {
                continue;
            }
            RequestSpecification request = people.as(someoneAllowed(route));
            ((FilterableRequestSpecification) request).removeHeader(Csrf.HEADER);
            expect(route, "a cookie", request, route.isApi() ? Answer.ASKED_TO_SIGN_IN : Answer.FORGED);
        }
        all.assertAll();
    }

    @Test
    void aTokenForReadingWritesNothingAndNoTokenOpensAPage() {
        for (Route route : Route.all()) {
            if (allowed(route).contains(Who.VISITOR)
                    || allowed(route).isEmpty()
                    || (route.isApi() && !route.writes())) {
                continue;
            }
            Person person = someoneAllowed(route);
            TokenScope[] scopes = TokenScope.availableTo(person).stream()
                    .filter(scope -> !route.isApi() || !scope.writes())
                    .toArray(TokenScope[]::new);
            Answer expected = route.isApi() ? Answer.WRONG_ROLE : Answer.ASKED_TO_SIGN_IN;
            expect(route, "a token", People.bearing(people.token(person, scopes)), expected);
        }
        all.assertAll();
    }

    @Test
    void aTokenForOutsideMachinesOpensTheirRoutesAndNoOther() {
        String token = people.token(people.operator(), TokenScope.OPERATOR_MACHINES);
        for (Route route : Route.all()) {
            if (route.isApi() && !allowed(route).contains(Who.VISITOR)) {
                boolean theirs = route.path().startsWith("/api/v1/operator/machines/");
                expect(route, "a machine", People.bearing(token), theirs ? Answer.SERVED : Answer.WRONG_ROLE);
            }
        }
        all.assertAll();
    }

    @Test
    void neitherAnotherForecasterNorAVisitorSeesOrChangesAPersonsThings() {
        World.Game game = world.question();
        Round round = game.round();
        Person owner = accounts.get(game.people.get(0));
        Person other = accounts.get(game.people.get(1));
        responses.submit(
                round.id(),
                owner.id(),
                new TypedResponse(
                        new BigDecimal("3.7319"), Optional.empty(), Optional.empty(), "a private reason", true));
        var answered = responses.own(round.id(), owner.id());
        fullToken(owner);
        String otherToken = fullToken(other);
        Map<String, Object> named = Map.of("key", game.question.key(), "origin", round.origin());

        for (Route route : Route.all()) {
            List<Long> ids = route.path().contains("{")
                    ? List.of(
                            round.id(), owner.id(), tokens.of(owner.id()).get(0).id())
                    : List.of(UNKNOWN);
            for (long id : allowed(route).contains(Who.FORECASTER) ? ids : List.<Long>of()) {
                for (RequestSpecification request :
                        List.of(route.isApi() ? People.bearing(otherToken) : people.as(other), People.visitor())) {
                    Response response = route.call(request, name -> named.getOrDefault(name, id));
                    all.assertThat(response.statusCode()).as("%s", route).isLessThan(500);
                    all.assertThat(response.asString())
                            .as("%s", route)
                            .doesNotContain(owner.name(), "3.7319", "a private reason");
                }
            }
        }
        all.assertThat(responses.own(round.id(), owner.id()))
                .isEqualTo(answered)
                .isPresent();
        all.assertThat(tokens.of(owner.id())).hasSize(1);
        all.assertAll();
    }

    private void expect(Route route, String caller, RequestSpecification request, Answer expected) {
        Response response = route.call(request, name -> UNKNOWN);
        all.assertThat(answer(response))
                .as("%s as %s gave %d", route, caller, response.statusCode())
                .isEqualTo(expected);
    }

    private static Answer answer(Response response) {
        int status = response.statusCode();
        if (status == 401 || String.valueOf(response.header("Location")).matches("/sign-in\\?(next|error)=.*")) {
            return Answer.ASKED_TO_SIGN_IN;
        }
        if (status == 403 && response.asString().contains("does not have the role")) {
            return Answer.WRONG_ROLE;
        }
        if (status == 403 && response.asString().contains("This form has expired")) {
            return Answer.FORGED;
        }
        return status >= 500 ? Answer.FAULT : Answer.SERVED;
    }

    private static List<Route> writes() {
        return Route.all().stream()
                .filter(route -> route.writes() && !allowed(route).isEmpty())
                .toList();
    }

    private static Set<Who> allowed(Route route) {
        return AccessRules.allowed(route).orElse(AccessRules.NOBODY);
    }

    private Person someoneAllowed(Route route) {
        return person(allowed(route).stream()
                .filter(who -> who != Who.VISITOR)
                .findFirst()
                .orElseThrow());
    }

    private Person person(Who who) {
        return people.inRole(Role.valueOf(who.name()));
    }

    private String fullToken(Person person) {
        return people.token(person, TokenScope.availableTo(person).toArray(TokenScope[]::new));
    }
}
