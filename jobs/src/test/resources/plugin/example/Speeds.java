package example;

import java.util.ArrayList;
import java.util.List;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.runtime.inference.FrameResult;

/** A benchmark of folders of frames, whose one metric is the flow that inference saw. */
public final class Speeds implements Benchmark {
    @Override
    public String name() {
        return "speeds";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return "rightward";
    }

    @Override
    public List<String> videos(Location data) {
        return Listing.folders(data).stream().map(Location::name).toList();
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        return new BenchmarkCase(
                new Footage(Frames.at(data.child(video)), Sidecars.NONE, FirstFrame.NOTHING), new Truth());
    }

    private record Truth() implements GroundTruth {
        @Override
        public List<Location> files() {
            return List.of();
        }

        @Override
        public Scorer newScorer(boolean supervised) {
            List<Score> scores = new ArrayList<>();
            return new Scorer() {
                @Override
                public void observe(FrameResult frame) {
                    double speed = Math.abs(frame.view().flow().planes()[0][0]);
                    scores.add(new Score(frame.tracked().frame(), 0, "rightward", speed));
                }

                @Override
                public List<Score> scores() {
                    return scores;
                }
            };
        }
    }
}
