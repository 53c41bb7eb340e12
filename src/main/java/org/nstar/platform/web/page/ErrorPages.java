package org.nstar.platform.web.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.ForbiddenException;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Outage;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Refusal.NextStep;
import org.nstar.platform.web.security.Detour;
import org.nstar.platform.web.security.Problem;
import org.nstar.platform.web.security.SignInRedirects;

/** Turns what a route throws into a page that offers a next step, or under {@code /api} into a problem. */
class ErrorPages {
    private static final Logger LOG = Logger.getLogger(ErrorPages.class);
    private static final NextStep FRONT_PAGE = new NextStep("Go to the front page", "/");

    @CheckedTemplate(basePath = "page")
    static class Templates {
        private Templates() {}

        static native TemplateInstance refusal(String title, String detail, List<NextStep> steps);

        static native TemplateInstance error(String title, String detail, List<NextStep> steps);
    }

    private final Frame frame;

    ErrorPages(Frame frame) {
        this.frame = frame;
    }

    @ServerExceptionMapper
    Response refused(Refusal refusal, RoutingContext request) {
        int status = switch (refusal.kind()) {
            case INVALID -> 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
        };
        return refuse(request, status, refusal.getMessage(), refusal.nextSteps());
    }

    @ServerExceptionMapper
    Response invalid(InvalidInputException invalid, RoutingContext request) {
        return refuse(request, 400, String.valueOf(invalid.getMessage()), List.of());
    }

    @ServerExceptionMapper(ForbiddenException.class)
    Response forbidden(RoutingContext request) {
        String otherAccount = Detour.FRESH_SIGN_IN.towards(
                isWriting(request) ? "" : request.request().uri());
        return refuse(
                request,
                403,
                "Your account does not have the role that this needs. An operator can grant it.",
                List.of(frame.navigation().start(), new NextStep("Sign in with another account", otherAccount)));
    }

    @ServerExceptionMapper(NotFoundException.class)
    Response notFound(RoutingContext request) {
        return refuse(request, 404, "There is nothing at this address. Check it for a typing mistake.", List.of());
    }

    @ServerExceptionMapper
    Response rejected(WebApplicationException rejection, RoutingContext request) {
        Response original = rejection.getResponse();
        if (original.getStatus() < 400) {
            return original;
        }
        String detail = original.getStatus() == 405 && !isApi(request)
                ? "This address takes a form, and has no page of its own. Nothing was changed."
                : String.valueOf(rejection.getMessage());
        Response shown = refuse(request, original.getStatus(), detail, List.of());
        original.getHeaders().forEach(shown.getHeaders()::putIfAbsent);
        return shown;
    }

    @ServerExceptionMapper
    Response failed(Exception failure, RoutingContext request) {
        if (Collision.caused(failure)) {
            return refuse(request, 409, Collision.MESSAGE, List.of());
        }
        if (Outage.caused(failure)) {
            String detail = Outage.refusesWrites(failure)
                    ? "The database takes no changes at present, most likely because its disk is full. Tell whoever runs this site."
                    : "The database is away. Try again in a moment, and check whether your last change was stored.";
            return Response.fromResponse(fail(request, 503, detail))
                    .header(HttpHeaders.RETRY_AFTER, 5)
                    .build();
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        LOG.logf(
                HangUps.caused(failure) ? Logger.Level.DEBUG : Logger.Level.ERROR,
                failure,
                "A request failed; reference %s",
                reference);
        return fail(
                request,
                500,
                "The fault is ours. Try again in a moment; if it goes on, give the operator the reference " + reference
                        + ".");
    }

    /** For where nothing is known about the reader. */
    static TemplateInstance page(int status, String detail, RoutingContext request) {
        return Templates.error(title(status), detail, backOr(FRONT_PAGE, request));
    }

    private Response refuse(RoutingContext request, int status, String detail, List<NextStep> steps) {
        if (isApi(request)) {
            return Problem.response(status, detail);
        }
        return Pages.show(
                status,
                Templates.refusal(
                        title(status),
                        detail,
                        steps.isEmpty() ? backOr(frame.navigation().start(), request) : steps));
    }

    private static Response fail(RoutingContext request, int status, String detail) {
        if (isApi(request)) {
            return Problem.response(status, detail);
        }
        String resend = isWriting(request) ? " What you typed is not lost: reloading this page sends it again." : "";
        return Pages.show(status, page(status, detail + resend, request));
    }

    private static List<NextStep> backOr(NextStep onward, RoutingContext request) {
        return SignInRedirects.referrer(request)
                .filter(page -> !page.equals(onward.path())
                        && !page.equals(request.request().uri()))
                .map(page -> List.of(new NextStep("Go back", page), onward))
                .orElse(List.of(onward));
    }

    private static String title(int status) {
        return switch (status) {
            case 403 -> "This is not open to you";
            case 404, 405 -> "Page not found";
            case 409 -> "That cannot be done now";
            case 413 -> "That is too large";
            case 429 -> "Too many attempts";
            default -> status < 500 ? "That request could not be used" : "Something went wrong";
        };
    }

    private static boolean isApi(RoutingContext request) {
        return request.normalizedPath().startsWith("/api/");
    }

    private static boolean isWriting(RoutingContext request) {
        return request.request().method().equals(HttpMethod.POST);
    }
}
