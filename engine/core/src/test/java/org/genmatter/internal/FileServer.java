package org.genmatter.internal;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Serves bytes on loopback, with ranges. */
public final class FileServer implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    private final Queue<Integer> refusals = new ConcurrentLinkedQueue<>();
    private volatile boolean breakNext;

    public FileServer(Map<String, byte[]> files) throws IOException {
        server.createContext("/", exchange -> {
            String range = exchange.getRequestHeaders().getFirst("Range");
            int from = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
            requests.add(exchange.getRequestURI().getPath() + "@" + from);
            Integer refusal = refusals.poll();
            if (refusal != null) {
                exchange.getResponseHeaders().add("Retry-After", "0");
                exchange.sendResponseHeaders(refusal, -1);
                exchange.close();
                return;
            }
            byte[] bytes = files.getOrDefault(exchange.getRequestURI().getPath(), new byte[0]);
            exchange.getResponseHeaders().add("ETag", "\"" + Arrays.hashCode(bytes) + "\"");
            exchange.sendResponseHeaders(bytes.length == 0 ? 404 : from > 0 ? 206 : 200, bytes.length - from);
            int end = breakNext ? bytes.length / 2 : bytes.length;
            breakNext = false;
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(bytes, from, end - from);
                body.flush();
            }
        });
        server.start();
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Each request so far, as its path and the byte that it started from. */
    public List<String> requests() {
        return requests;
    }

    /** Makes the next answers refusals, with these statuses. */
    public void refuse(Integer... statuses) {
        refusals.addAll(List.of(statuses));
    }

    /** Makes the next answer stop half way. */
    public void breakNextAnswer() {
        breakNext = true;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
