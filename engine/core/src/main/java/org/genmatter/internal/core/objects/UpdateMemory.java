package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectCourse;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.rigid.FlowBasis;
import org.genmatter.internal.core.rigid.RigidClusters;

/** Turns this frame's particles into exemplars, and carries all exemplars into the next frame. */
public final class UpdateMemory {
    /** One frame in so many is remembered. */
    private static final int EVERY = 4;

    /** Later labels are guesses, so a founder from a mask counts this many times as much. */
    private static final double FOUNDER_WEIGHT = 10;

    /** The share of the way that an object's founders move towards it in a frame, which undoes their drift. */
    private static final double PULL = 0.25;

    /** An object that shows less than this share of its recent area is being hidden, and its flow is its occluder's. */
    private static final double LEAST_SHOWN = 0.5;

    /** What a frame leaves of the recent area, while the object is in sight. */
    private static final double FADING = 0.95;

    /** Any other exemplar counts by its probability to this power, so that a doubtful label does not confirm itself. */
    private static final double GATE = 4;

    private final ProjectedParticles scene;
    private final ObjectState known;
    private final int[] objects;
    private final int[][] members;
    private final SortedPlaces[] places;

    /** The flow that each particle's cluster gives it, or its own where there are no clusters. */
    private final double[][] flows;

    private UpdateMemory(State state, Priors priors) {
        scene = ProjectedParticles.of(state, priors);
        known = state.objectState();
        objects = known.objects(state.particles());
        members = scene.members(objects, known.labelCount());
        places = Arrays.stream(members)
                .map(group -> new SortedPlaces(Groups.pick(scene.patches().places(), group)))
                .toArray(SortedPlaces[]::new);
        RigidScene rigid = scene.rigid();
        flows = new double[scene.size()][];
        Arrays.setAll(
                flows,
                l -> rigid.count() == 0
                        ? scene.patches().flows()[l]
                        : FlowBasis.flow(rigid.motions()[rigid.clusters()[l]], scene.patches(), l));
    }

    public static State apply(State given, Priors priors, Points points, RandomKey key) {
        State state = RigidClusters.ensure(given, points, key);
        UpdateMemory update = new UpdateMemory(state, priors);
        return state.with(state.objectState().withNextMemory(update.next()));
    }

    private ObjectMemory next() {
        List<ObjectCourse> courses =
                IntStream.range(0, members.length).mapToObj(this::course).toList();
        List<Exemplar> recent = exemplars();
        List<UnaryOperator<Exemplar>> followers = IntStream.range(0, members.length)
                .mapToObj(object -> follower(object, courses.get(object), recent))
                .toList();
        int span = known.priors().memoryFrames();
        Stream<Exemplar> old = known.memory().older().stream()
                .filter(exemplar -> exemplar.founder() || known.frame() - exemplar.frame() < span)
                .map(exemplar -> exemplar.founder() && exemplar.carrier() > 0
                        ? followers.get(exemplar.carrier()).apply(exemplar)
                        : exemplar.movedBy(carried(exemplar, courses.get(exemplar.carrier()))));
        Stream<Exemplar> fresh =
                recent.stream().filter(exemplar -> exemplar.founder() || (span > 0 && known.frame() % EVERY == 0));
        return new ObjectMemory(recent, Stream.concat(old, fresh).toList(), courses);
    }

    private List<Exemplar> exemplars() {
        BitSet founded = new BitSet();
        known.memory().older().forEach(exemplar -> founded.set(exemplar.object()));
        double[] moving =
                known.prompted() ? new double[scene.size()] : scene.movers().alone();
        int[] inObjects = Arrays.stream(scene.patches().visible())
                .filter(l -> objects[l] > 0)
                .toArray();
        SortedPlaces objectPlaces = new SortedPlaces(Groups.pick(scene.patches().places(), inObjects));
        return Arrays.stream(scene.patches().visible())
                .mapToObj(l -> {
                    boolean founder = !founded.get(objects[l]);
                    double area = scene.patches().areas()[l];
                    // The first frame's background goes along with the nearest object, as an example of what that is
                    // not.
                    int carrier = founder && objects[l] == 0 && inObjects.length > 0
                            ? objects[inObjects[objectPlaces.nearest(scene.place(l)[0], scene.place(l)[1])]]
                            : objects[l];
                    return new Exemplar(
                                    scene.place(l)[0],
                                    scene.place(l)[1],
                                    area,
                                    scene.features()[l],
                                    known.beliefs()[l],
                                    moving[l],
                                    objects[l],
                                    carrier,
                                    known.frame(),
                                    founder && known.prompted()
                                            ? FOUNDER_WEIGHT * area
                                            : area * Math.pow(Vectors.max(known.beliefs()[l]), GATE),
                                    founder)
                            .movedBy(scene.patches().flows()[l]);
                })
                .toList();
    }

    /** A label that is mostly out of sight keeps the velocity that it had. */
    private ObjectCourse course(int object) {
        List<ObjectCourse> courses = known.memory().courses();
        ObjectCourse before = object < courses.size() ? courses.get(object) : ObjectCourse.UNKNOWN;
        double shown = scene.patches().areaOf(members[object]);
        double area = shown == 0 ? before.area() : Math.max(shown, FADING * before.area());
        return shown > LEAST_SHOWN * area
                ? new ObjectCourse(Vectors.medians(Groups.pick(flows, members[object])), area, true, 0)
                : new ObjectCourse(before.velocity(), area, false, shown == 0 ? before.unseen() + 1 : 0);
    }

    /** The background's exemplars move as its nearest particle does, and an object's as the whole object does. */
    private double[] carried(Exemplar exemplar, ObjectCourse course) {
        return course.measured() && exemplar.carrier() == 0
                ? flows[members[exemplar.carrier()][places[exemplar.carrier()].nearest(exemplar.x(), exemplar.y())]]
                : course.velocity();
    }

    /** Moves an object's founders along with it, and draws them towards its present centre and size. */
    private UnaryOperator<Exemplar> follower(int object, ObjectCourse course, List<Exemplar> recent) {
        List<Exemplar> founders = known.memory().founders().stream()
                .filter(exemplar -> exemplar.object() == object)
                .toList();
        if (!course.measured() || founders.isEmpty()) {
            return founder -> founder.movedBy(course.velocity());
        }
        List<Exemplar> now =
                recent.stream().filter(exemplar -> exemplar.object() == object).toList();
        double[] centre = Exemplar.centroid(founders);
        double[] shift = Vectors.addScaled(
                course.velocity(),
                PULL,
                Vectors.subtract(Exemplar.centroid(now), Vectors.add(centre, course.velocity())));
        double growth =
                Math.pow(Exemplar.spread(now, scene.side()) / Exemplar.spread(founders, scene.side()), PULL) - 1;
        return founder -> founder.movedBy(new double[] {
            shift[0] + growth * (founder.x() - centre[0]), shift[1] + growth * (founder.y() - centre[1])
        });
    }
}
