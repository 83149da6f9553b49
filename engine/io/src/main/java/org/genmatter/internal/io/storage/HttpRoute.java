package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Opens an address through the proxy that the environment names, and follows its redirects.
 *
 * @param variables the environment, for {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY} in either case
 * @param token a bearer token, or empty text. It goes to the first address's server alone
 */
public record HttpRoute(Map<String, String> variables, String token) {
    /** The prefix of a driver's variables on an executor, where no other library should see them and its own win. */
    public static final String FORWARDED = "GENMATTER_";

    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    public static HttpRoute fromEnvironment() {
        return new HttpRoute(System.getenv(), "");
    }

    /** A record would show the token and the environment. */
    @Override
    public String toString() {
        return "HttpRoute";
    }

    HttpURLConnection open(URI first, Map<String, String> headers) throws IOException {
        URI address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Optional<Proxy> proxy = proxy(address);
            HttpURLConnection connection = (HttpURLConnection)
                    (proxy.isPresent()
                            ? address.toURL().openConnection(proxy.get())
                            : address.toURL().openConnection());
            connection.setConnectTimeout(TIMEOUT_MILLIS / 4);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            connection.setInstanceFollowRedirects(false);
            headers.forEach(connection::setRequestProperty);
            if (!token.isEmpty() && address.getAuthority().equals(first.getAuthority())) {
                connection.setRequestProperty("Authorization", "Bearer " + token);
            }
            if (!REDIRECTS.contains(connection.getResponseCode()) || connection.getHeaderField("Location") == null) {
                return connection;
            }
            URI next = address.resolve(connection.getHeaderField("Location"));
            connection.disconnect();
            if (!"https".equals(next.getScheme()) && !address.getScheme().equals(next.getScheme())) {
                throw new IOException("it redirects from " + address.getScheme() + " to " + next.getScheme());
            }
            address = next;
        }
        throw new IOException("it redirects more than " + MOST_REDIRECTS + " times");
    }

    private Optional<Proxy> proxy(URI address) throws IOException {
        String named = variable(address.getScheme() + "_proxy");
        String host = "." + address.getHost();
        if (named.isEmpty()
                || Arrays.stream(variable("no_proxy").split("[,\\s]+", -1))
                        .anyMatch(skipped -> skipped.equals("*")
                                || (!skipped.isEmpty() && host.endsWith("." + skipped.replaceFirst("^\\*?\\.", ""))))) {
            return Optional.empty();
        }
        Matcher parts =
                Pattern.compile("(?:https?://)?([^:/@]+)(?::(\\d{1,5}))?/?").matcher(named);
        if (!parts.matches()) {
            throw new IOException("the proxy in the environment must be like http://host:3128, with no password");
        }
        return Optional.of(new Proxy(
                Proxy.Type.HTTP,
                new InetSocketAddress(parts.group(1), parts.group(2) == null ? 80 : Integer.parseInt(parts.group(2)))));
    }

    private String variable(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return variables.getOrDefault(
                name, variables.getOrDefault(upper, variables.getOrDefault(FORWARDED + upper, "")));
    }
}
