package org.genmatter.internal.io.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Every server here is the test's own, on loopback. */
class HttpRouteTest {
    private final List<String> heard = Collections.synchronizedList(new ArrayList<>());
    private final List<HttpServer> servers = new ArrayList<>();

    /** A server that notes each request under its name, and redirects it or else answers it. */
    private String serve(String name, String redirect) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            heard.add(name + " " + exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().add("Location", redirect);
            exchange.sendResponseHeaders(redirect.isEmpty() ? 200 : 308, -1);
            exchange.close();
        });
        server.start();
        servers.add(server);
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void aPermanentRedirectIsFollowedAndTheTokenStaysBehind() throws IOException {
        URI hub = URI.create(serve("hub", serve("mirror", "") + "/file") + "/file");
        assertThat(new HttpRoute(Map.of(), "secret").open(hub, Map.of()).getResponseCode())
                .isEqualTo(200);
        assertThat(heard).containsExactly("hub Bearer secret", "mirror null");
    }

    @Test
    void theEnvironmentsProxyIsUsedUnlessTheHostIsExempt() throws IOException {
        URI file = URI.create(serve("origin", "") + "/file");
        String proxy = serve("proxy", "");
        new HttpRoute(Map.of("HTTP_PROXY", proxy), "").open(file, Map.of());
        new HttpRoute(Map.of("http_proxy", proxy, "NO_PROXY", "localhost, 127.0.0.1"), "").open(file, Map.of());
        assertThat(heard).containsExactly("proxy null", "origin null");
    }

    @Test
    void progressGivesTheTimeLeftAtTheRateSoFar() {
        assertThat(DownloadProgress.line("a.zip", 25_000_000, 100_000_000, 10))
                .isEqualTo("Downloading a.zip: 25.0 MB of 100.0 MB, 30 s left");
    }
}
