package org.genmatter.internal.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.store.Locations;

/** The driver's side of cluster mode. It ends well whatever the command does, or YARN would run that again. */
public final class ClusterDriver {
    private ClusterDriver() {}

    /** Takes the folder of a {@link Submission}. */
    @SuppressWarnings("try") // The command finds the session by itself.
    public static void main(String[] arguments) throws IOException {
        Location folder = Locations.of(arguments[0]);
        Submission submission =
                Submission.JSON.readValue(folder.child(Submission.COMMAND).bytes(Integer.MAX_VALUE), Submission.class);
        Path own = Files.createTempDirectory("genmatter-submitted");
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        // YARN gives up on a driver that is slow to start Spark, and rendering stimuli can take minutes.
        try (Sessions.Session session =
                Sessions.open(null, submission.arguments().get(0))) {
            int code = Commands.run(new PrintWriter(out), new PrintWriter(err), submission.unpack(own));
            folder.child(Submission.ANSWER)
                    .write(Submission.JSON.writeValueAsBytes(
                            new Submission.Answer(code, out.toString(), err.toString())));
        } finally {
            FileUtils.deleteQuietly(own.toFile());
        }
    }
}
