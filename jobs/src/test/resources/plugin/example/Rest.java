package example;

import java.util.Set;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.MoveContext;
import org.genmatter.internal.core.moves.NamedMove;

/** A move that changes nothing. */
public final class Rest implements NamedMove {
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
    public State apply(State state, MoveContext context, RandomKey key) {
        return state;
    }
}
