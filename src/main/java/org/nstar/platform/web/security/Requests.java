package org.nstar.platform.web.security;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The kinds of request that the guards tell apart. They all ask here, so that no path is one kind to one guard only. */
final class Requests {
    private static final Set<HttpMethod> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    private static final Pattern EMBED = Pattern.compile("/(questions|surveys)/[^/]+/embed");
    private static final Pattern PUBLIC_FILE = Pattern.compile("/logo|/(questions|surveys)/.+/[^/]+\\.[a-z]+");

    private Requests() {}

    static boolean isUnder(RoutingContext request, String prefix) {
        String path = request.normalizedPath();
        return path.equals(prefix) || path.startsWith(prefix + "/");
    }

    static boolean isApi(RoutingContext request) {
        return isUnder(request, "/api");
    }

    static boolean isAsset(RoutingContext request) {
        return isUnder(request, "/static") || isUnder(request, "/webjars");
    }

    /** The one kind of page that another site may frame. */
    static boolean isEmbed(RoutingContext request) {
        return EMBED.matcher(request.normalizedPath()).matches();
    }

    /** A chart, a feed or a download of a public forecast. */
    static boolean isPublicFile(RoutingContext request) {
        return PUBLIC_FILE.matcher(request.normalizedPath()).matches();
    }

    /** Data that is the same for everyone, so that a script of any site may read it. */
    static boolean isPublicRead(RoutingContext request) {
        return !isWriting(request)
                && (isPublicFile(request)
                        || isUnder(request, "/api/v1/questions")
                        || isUnder(request, "/api/v1/surveys"));
    }

    static boolean isWriting(RoutingContext request) {
        return !READING.contains(request.request().method());
    }

    static boolean isFragment(RoutingContext request) {
        return request.request().getHeader("HX-Request") != null;
    }

    /** By the browser's word. It sends the first header only over HTTPS and to loopback. */
    static boolean isFromOwnPage(RoutingContext request) {
        String site = request.request().getHeader("Sec-Fetch-Site");
        String host = Pattern.quote(String.valueOf(request.request().getHeader(HttpHeaders.HOST)));
        return site != null
                ? site.equals("same-origin")
                : String.valueOf(request.request().getHeader("Referer")).matches("https?://" + host + "/.*");
    }

    /** A whole form without files, sent from a page of this site. */
    static boolean isOwnForm(RoutingContext request) {
        String type = String.valueOf(request.request().getHeader(HttpHeaders.CONTENT_TYPE));
        return isWriting(request)
                && !isApi(request)
                && !isFragment(request)
                && type.startsWith(MediaType.APPLICATION_FORM_URLENCODED)
                && isFromOwnPage(request);
    }

    /** Only the API takes an {@code Authorization} header. One of another scheme reads as an empty token. */
    static Optional<String> bearerToken(RoutingContext request) {
        String scheme = "Bearer ";
        return Optional.ofNullable(request.request().getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> isApi(request))
                .map(header -> header.regionMatches(true, 0, scheme, 0, scheme.length())
                        ? header.substring(scheme.length()).strip()
                        : "");
    }

    /** The network address. One IPv6 subscriber holds a whole /64, so only that part counts. */
    static String client(RoutingContext request) {
        SocketAddress remote = request.request().remoteAddress();
        String host = remote == null ? "" : String.valueOf(remote.host());
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(host);
        return bytes != null && bytes.length == 16 ? HexFormat.of().formatHex(bytes, 0, 8) : host;
    }
}
