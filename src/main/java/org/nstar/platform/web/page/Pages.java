package org.nstar.platform.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.NewCookie;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.db.Page;

/** The responses that pages give. */
public final class Pages {
    static final String FLASH_COOKIE = "nstar-flash";

    /** Encoded, a character takes up to nine bytes, and a cookie holds 4,096. */
    private static final int LONGEST_FLASH = 400;

    private static final int FLASH_SECONDS = 60;

    private Pages() {}

    public static Response show(TemplateInstance page) {
        return show(Response.Status.OK.getStatusCode(), page);
    }

    public static Response show(int status, TemplateInstance page) {
        return Response.status(status)
                .type(MediaType.TEXT_HTML_TYPE.withCharset(UTF_8.name()))
                .entity(page.render())
                .build();
    }

    public static Response redirect(String path) {
        return seeOther(path).build();
    }

    /** The next page shows the message, once. */
    public static Response redirect(String path, String message) {
        String shown = message.length() > LONGEST_FLASH ? message.substring(0, LONGEST_FLASH) + "…" : message;
        return seeOther(path)
                .cookie(new NewCookie.Builder(FLASH_COOKIE)
                        .value(URLEncoder.encode(shown, UTF_8))
                        .path("/")
                        .maxAge(FLASH_SECONDS)
                        .httpOnly(true)
                        .sameSite(NewCookie.SameSite.LAX)
                        .build())
                .build();
    }

    /** As {@link #redirect(String, String)}, for what did not go as the reader meant. */
    public static Response warn(String path, String message) {
        return redirect(path, Flash.WARNING + message);
    }

    /** A message that a redirect leaves for the next page. */
    public record Flash(String tone, String text) {
        private static final String WARNING = "!";

        static Flash of(String sent) {
            return sent.startsWith(WARNING) ? new Flash("warn", sent.substring(1)) : new Flash("good", sent);
        }
    }

    /** For a list whose pages are shorter than usual. */
    public static Page.Request request(@Nullable String cursor, int limit) {
        return new Page.Request(Page.Request.after(cursor).cursor(), limit);
    }

    /** A page of a list that is all in memory. Its cursor is a position. */
    public static <T> Page<T> slice(List<T> all, Page.Request page) {
        int from = (int) Math.min(all.size(), Math.max(0, page.above()));
        int to = Math.min(all.size(), from + page.limit());
        return new Page<>(all.subList(from, to), to < all.size() ? Integer.toString(to) : null);
    }

    /** The address stays relative, so that it is right behind any proxy. */
    private static Response.ResponseBuilder seeOther(String path) {
        return Response.status(Response.Status.SEE_OTHER).header(HttpHeaders.LOCATION, path);
    }
}
