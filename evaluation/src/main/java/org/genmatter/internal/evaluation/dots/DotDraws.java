package org.genmatter.internal.evaluation.dots;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * Several draws of the same stimuli's dots, each in a folder of its own. The draw numbered n is what one set of stimuli
 * gives from the seed n.
 */
record DotDraws(DotStimuli one, List<Integer> draws) implements Stimuli {
    private static final String MARK = "_draw-";
    private static final Pattern VIDEO = Pattern.compile("(?s)(.+)" + MARK + "(\\d{1,9})");
    private static final Pattern FOLDER = Pattern.compile("draw-\\d{1,9}");

    /** The stimulus that a video shows. */
    static String stimulus(String video) {
        return VIDEO.matcher(video).replaceFirst("$1");
    }

    /**
     * The folders of a dataset's draws, by what their videos' names end with. A dataset of one draw is its own folder.
     */
    static Map<String, Location> in(Location data) {
        Map<String, Location> folders = new LinkedHashMap<>();
        if (!data.child(DotStimuli.QUESTIONS).isFile()) {
            Listing.folders(data).stream()
                    .filter(folder -> FOLDER.matcher(folder.name()).matches())
                    .forEach(folder -> folders.put("_" + folder.name(), folder));
        }
        return folders.isEmpty() ? Map.of("", data) : folders;
    }

    @Override
    public String recipe() {
        return "draws " + one.recipe();
    }

    @Override
    public List<String> videos() {
        List<String> stimuli = one.videos();
        return draws.stream()
                .flatMap(draw -> stimuli.stream().map(name -> name + MARK + draw))
                .toList();
    }

    @Override
    public void write(Location out, List<String> videos, long seed) {
        for (int draw : draws) {
            one.write(
                    out.child("draw-" + draw),
                    videos.stream()
                            .filter(video -> video.endsWith(MARK + draw))
                            .map(DotDraws::stimulus)
                            .toList(),
                    seed + draw);
        }
        out.child(NOTICE).write(DotStimuli.RECONSTRUCTED);
    }
}
