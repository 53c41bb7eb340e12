package org.nstar.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.nstar.format.Json;
import org.nstar.platform.web.security.Csrf;
import org.nstar.testing.NstarProcess;

/**
 * One person's HTTP connection to a node on loopback. It never retries or follows a redirect, so its caller sees all
 * that happened; and it costs little, since it shares the processor with what is being measured.
 */
public final class Line implements Closeable {
    private static final int PATIENCE_MILLIS = 300_000;

    private final DefaultBHttpClientConnection connection = new DefaultBHttpClientConnection(Http1Config.DEFAULT);
    private final String token;

    public Line(int port, Seed.Member member) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(PATIENCE_MILLIS);
        connection.bind(socket);
        token = member.token();
    }

    public static Line to(NstarProcess node, Seed.Member member) throws IOException {
        return new Line(portOf(node), member);
    }

    public static int portOf(NstarProcess node) {
        return URI.create(node.awaitUrl()).getPort();
    }

    public record Reply(int status, String body) {
        public boolean succeeded() {
            return status / 100 == 2;
        }

        public Reply orThrow() {
            if (!succeeded()) {
                throw new AssertionError("The node answered " + status + ": " + body);
            }
            return this;
        }

        public JsonNode json() {
            return Json.read(orThrow().body, JsonNode.class);
        }
    }

    public Reply get(String path) throws IOException {
        return send("GET", path, Map.of(), "");
    }

    public Reply send(String method, String path, Object json) throws IOException {
        return send(method, path, Map.of("Content-Type", "application/json"), Json.write(json));
    }

    Reply submit(String path, String form) throws IOException {
        return send(
                "POST",
                path,
                Map.of("Content-Type", "application/x-www-form-urlencoded"),
                form + "&csrf-token=" + Csrf.tokenFor(token));
    }

    /** The API gets the person's token, and pages get their session. */
    public Reply send(String method, String path, Map<String, String> headers, String body) throws IOException {
        ClassicHttpRequest request = new BasicClassicHttpRequest(method, path);
        request.addHeader("Host", "localhost");
        if (path.startsWith("/api/")) {
            request.addHeader("Authorization", "Bearer " + token);
        } else {
            request.addHeader("Cookie", "nstar-session=" + token);
        }
        headers.forEach(request::setHeader);
        byte[] bytes = body.getBytes(UTF_8);
        request.addHeader("Content-Length", bytes.length);
        request.setEntity(new ByteArrayEntity(bytes, null));
        try {
            connection.sendRequestHeader(request);
            connection.sendRequestEntity(request);
            connection.flush();
            ClassicHttpResponse response = connection.receiveResponseHeader();
            if (response == null) {
                throw new IOException("The node closed the connection");
            }
            if (response.getCode() == 204) {
                return new Reply(204, "");
            }
            connection.receiveResponseEntity(response);
            return new Reply(response.getCode(), new String(EntityUtils.toByteArray(response.getEntity()), UTF_8));
        } catch (HttpException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        connection.close();
    }
}
