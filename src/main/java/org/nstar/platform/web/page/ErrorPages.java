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
import org.nstar.format.Messages;
import org.nstar.platform.db.Outage;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Refusal.NextStep;
import org.nstar.platform.memory.NoRoomException;
import org.nstar.platform.web.security.Detour;
import org.nstar.platform.web.security.Problem;
import org.nstar.platform.web.security.SignInRedirects;

/** Turns what a route throws into a page that offers a next step, or under {@code /api} into a problem. */
class ErrorPages {
    private static final Logger LOG = Logger.getLogger(ErrorPages.class);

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

    @ServerExceptionMapper
    Response busy(NoRoomException busy, RoutingContext request) {
        return Response.fromResponse(fail(request, 503, String.valueOf(busy.getMessage())))
                .header(HttpHeaders.RETRY_AFTER, NoRoomException.RETRY_AFTER_SECONDS)
                .build();
    }

    @ServerExceptionMapper(ForbiddenException.class)
    Response forbidden(RoutingContext request) {
        String otherAccount = Detour.FRESH_SIGN_IN.towards(
                isWriting(request) ? "" : request.request().uri());
        return refuse(
                request,
                403,
                Messages.say("errorRole"),
                List.of(
                        frame.navigation().start(),
                        new NextStep(Messages.say("signInWithAnotherAccount"), otherAccount)));
    }

    @ServerExceptionMapper(NotFoundException.class)
    Response notFound(RoutingContext request) {
        return refuse(request, 404, Messages.say("errorAddress"), List.of());
    }

    @ServerExceptionMapper
    Response rejected(WebApplicationException rejection, RoutingContext request) {
        Response original = rejection.getResponse();
        if (original.getStatus() < 400) {
            return original;
        }
        String detail = original.getStatus() == 405 && !isApi(request)
                ? Messages.say("errorNoPage")
                : String.valueOf(rejection.getMessage());
        Response shown = refuse(request, original.getStatus(), detail, List.of());
        original.getHeaders().forEach(shown.getHeaders()::putIfAbsent);
        return shown;
    }

    @ServerExceptionMapper
    Response failed(Exception failure, RoutingContext request) {
        if (Collision.caused(failure)) {
            return refuse(request, 409, Messages.say("changedMeanwhile"), List.of());
        }
        if (Outage.caused(failure)) {
            String detail = Outage.refusesWrites(failure)
                    ? Messages.say("errorDatabaseFull")
                    : Messages.say("errorDatabaseAway");
            return Response.fromResponse(fail(request, 503, detail))
                    .header(HttpHeaders.RETRY_AFTER, 5)
                    .build();
        }
        if (HangUps.caused(failure)) {
            return fail(request, 400, Messages.say("errorCutShort"));
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        LOG.errorf(failure, "A request failed; reference %s", reference);
        return fail(request, 500, Messages.say("errorOurs", reference));
    }

    /** For where nothing is known about the reader. */
    static TemplateInstance page(int status, String detail, RoutingContext request) {
        return Templates.error(title(status), detail, backOr(new NextStep(Messages.say("frontPage"), "/"), request));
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
        String resend = isWriting(request) ? " " + Messages.say("reloadToResend") : "";
        return Pages.show(status, page(status, detail + resend, request));
    }

    private static List<NextStep> backOr(NextStep onward, RoutingContext request) {
        return SignInRedirects.referrer(request)
                .filter(page -> !page.equals(onward.path())
                        && !page.equals(request.request().uri()))
                .map(page -> List.of(new NextStep(Messages.say("goBack"), page), onward))
                .orElse(List.of(onward));
    }

    private static String title(int status) {
        return switch (status) {
            case 403 -> Messages.say("errorForbidden");
            case 404, 405 -> Messages.say("errorNotFound");
            case 409 -> Messages.say("errorConflict");
            case 413 -> Messages.say("errorTooLarge");
            case 429 -> Messages.say("errorTooMany");
            default -> status < 500 ? Messages.say("errorInvalid") : Messages.say("errorFault");
        };
    }

    private static boolean isApi(RoutingContext request) {
        return request.normalizedPath().startsWith("/api/");
    }

    private static boolean isWriting(RoutingContext request) {
        return request.request().method().equals(HttpMethod.POST);
    }
}
