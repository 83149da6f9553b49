package org.genmatter.internal.jobs.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkConf;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.Sessions;
import picocli.CommandLine;

/** The caller's side of cluster mode, which {@code deploy/submit.sh} starts. It ends as the command does. */
public final class ClusterClient {
    private ClusterClient() {}

    /** Takes spark-submit with its options, then {@code --}, the jar and the command. */
    public static void main(String[] arguments) {
        List<String> all = List.of(arguments);
        int end = all.indexOf("--");
        Submission.Answer answer;
        try {
            answer = submit(all.subList(0, end), all.get(end + 1), all.subList(end + 2, all.size()));
        } catch (BadInputException | CommandLine.ParameterException e) {
            answer = new Submission.Answer(Commands.BAD_INPUT, "", e.getMessage() + "\n");
        } catch (IOException | UncheckedIOException | InterruptedException e) {
            answer = new Submission.Answer(Commands.PARTLY_DONE, "", e.getMessage() + "\n");
        }
        System.out.print(answer.out());
        System.err.print(answer.err());
        System.exit(answer.code());
    }

    private static Submission.Answer submit(List<String> sparkSubmit, String jar, List<String> arguments)
            throws IOException, InterruptedException {
        CommandLine.ParseResult command =
                Commands.parser().parseArgs(arguments.toArray(String[]::new)).subcommand();
        Object results =
                command == null ? null : command.matchedOptionValue("--out", command.matchedPositionalValue(0, null));
        if (command == null || !(results instanceof Location place)) {
            throw new BadInputException(
                    "In cluster mode, a command needs --out or a run's folder, through which it answers.");
        }
        Submission submission = Submission.of(arguments, command);
        Location folder = place.child(".submitted-" + UUID.randomUUID());
        folder.child(Submission.COMMAND).write(Submission.JSON.writeValueAsBytes(submission));
        try {
            List<String> line = new ArrayList<>(sparkSubmit);
            SparkConf sent = new SparkConf(false)
                    .setMaster(line.get(line.indexOf("--master") + 1))
                    .set("spark.kubernetes.file.upload.path", folder.toString());
            Sessions.forward(System.getenv(), sent);
            // A token on a command line could be read by anyone on this machine.
            Arrays.stream(sent.getAll())
                    .filter(setting -> !setting._1().matches("spark.master|.*TOKEN"))
                    .forEach(setting -> line.addAll(1, List.of("--conf", setting._1() + "=" + setting._2())));
            line.addAll(List.of("--class", ClusterDriver.class.getName(), jar, folder.toString()));
            int code = new ProcessBuilder(line).inheritIO().start().waitFor();
            if (!folder.child(Submission.ANSWER).isFile()) {
                throw new IOException("The driver left no answer in " + place + ", and spark-submit ended with " + code
                        + ". That must be a place which both can reach. The cluster's logs say more.");
            }
            return Submission.JSON.readValue(
                    folder.child(Submission.ANSWER).bytes(Integer.MAX_VALUE), Submission.Answer.class);
        } finally {
            folder.delete();
        }
    }
}
