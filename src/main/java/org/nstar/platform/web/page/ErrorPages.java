package org.nstar.platform.web.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.ForbiddenException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Outage;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.security.Problem;

/** Turns what a route throws into a page, or under {@code /api} into a problem. The page needs no database. */
class ErrorPages {
    private static final Logger LOG = Logger.getLogger(ErrorPages.class);

    @CheckedTemplate(basePath = "page")
    static class Templates {
        private Templates() {}

        static native TemplateInstance error(int status, String title, String detail);
    }

    @ServerExceptionMapper
    Response refused(Refusal refusal, UriInfo address) {
        int status = switch (refusal.kind()) {
            case INVALID -> 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
        };
        return respond(address, status, refusal.getMessage());
    }

    @ServerExceptionMapper
    Response invalid(InvalidInputException invalid, UriInfo address) {
        return respond(address, 400, String.valueOf(invalid.getMessage()));
    }

    @ServerExceptionMapper(ForbiddenException.class)
    Response forbidden(UriInfo address) {
        return respond(address, 403, "Your account does not have the role that this needs. An operator can grant it.");
    }

    @ServerExceptionMapper(NotFoundException.class)
    Response notFound(UriInfo address) {
        return respond(address, 404, "There is nothing at this address. Check it for a typing mistake.");
    }

    @ServerExceptionMapper
    Response rejected(WebApplicationException rejection, UriInfo address) {
        Response original = rejection.getResponse();
        if (original.getStatus() < 400) {
            return original;
        }
        Response shown = respond(address, original.getStatus(), String.valueOf(rejection.getMessage()));
        original.getHeaders().forEach(shown.getHeaders()::putIfAbsent);
        return shown;
    }

    @ServerExceptionMapper
    Response failed(Exception failure, UriInfo address) {
        if (Collision.caused(failure)) {
            return respond(address, 409, Collision.MESSAGE);
        }
        if (Outage.caused(failure)) {
            return Response.fromResponse(
                            respond(
                                    address,
                                    503,
                                    "The database is away. Try again in a moment, and check whether your last change was stored."))
                    .header(HttpHeaders.RETRY_AFTER, 5)
                    .build();
        }
        String reference = UUID.randomUUID().toString().substring(0, 8);
        LOG.errorf(failure, "A request failed; reference %s", reference);
        return respond(
                address,
                500,
                "The fault is ours. Try again in a moment; if it goes on, give the operator the reference " + reference
                        + ".");
    }

    static TemplateInstance page(int status, String detail) {
        String title = switch (status) {
            case 403 -> "This is not open to you";
            case 404 -> "Page not found";
            case 409 -> "That can no longer be done";
            case 413 -> "That is too large";
            case 429 -> "Too many attempts";
            default -> status < 500 ? "That request could not be used" : "Something went wrong";
        };
        return Templates.error(status, title, detail);
    }

    private static Response respond(UriInfo address, int status, String detail) {
        return address.getPath().startsWith("/api/")
                ? Problem.response(status, detail)
                : Pages.show(status, page(status, detail));
    }
}
