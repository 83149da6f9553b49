package example;

import java.util.Set;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.MoveContext;
import org.genmatter.internal.core.moves.NamedMove;

/** A move that changes nothing, and takes plugins.rest.forSeconds to do so. */
public final class Rest implements NamedMove { private String forSeconds = "";

    @Override
    public String name() {
        return "rest";
    }

    @Override
    public String version() {
        return System.getProperty("rest.version", "1");
    }

    @Override
    public Set<Trait> traits() {
        return Set.of();
    }

    @Override
public Optional<Set<String>> keys() { return Optional.of(Set.of("forSeconds")); }

@Override
public void configure(Map<String, String> settings) { forSeconds = settings.getOrDefault("plugins.rest.forSeconds", "00"); }

@Override
    public State apply(State state, MoveContext context, RandomKey key) {
// It cannot be interrupted, as a native call could not. The value must arrive with its leading zero.
long end = System.nanoTime() + 1_000_000_000L * Integer.parseInt(forSeconds.substring(1));
while (System.nanoTime() < end) { Thread.interrupted(); LockSupport.parkNanos(end - System.nanoTime()); }
        return state;
    }
}
