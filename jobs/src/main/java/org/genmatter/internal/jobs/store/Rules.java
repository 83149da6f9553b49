package org.genmatter.internal.jobs.store;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The DAVIS rules by which one config's videos were scored. Empty text stands for a score that has no such rules.
 *
 * @param usual those of most videos
 * @param exceptions those of the others, by video
 */
public record Rules(String usual, Map<String, String> exceptions) implements Serializable {
    public static final String SEMI_SUPERVISED = "semi-supervised";
    public static final String UNSUPERVISED = "unsupervised";
    public static final Rules NONE = new Rules("", Map.of());

    /** Takes the rules of each video that has any. */
    public static Rules from(Map<String, String> byVideo) {
        String usual = byVideo.isEmpty()
                ? ""
                : 2 * Collections.frequency(byVideo.values(), UNSUPERVISED) > byVideo.size()
                        ? UNSUPERVISED
                        : SEMI_SUPERVISED;
        Map<String, String> exceptions = new TreeMap<>(byVideo);
        exceptions.values().removeIf(usual::equals);
        return new Rules(usual, exceptions);
    }

    public String of(String video) {
        return exceptions.getOrDefault(video, usual);
    }

    public boolean includes(String rules) {
        return usual.equals(rules) || exceptions.containsValue(rules);
    }
}
