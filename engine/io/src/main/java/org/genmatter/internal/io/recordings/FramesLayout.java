package org.genmatter.internal.io.recordings;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.MixedFolder;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.pairing.Pairing;
import org.genmatter.internal.io.storage.Location;

/**
 * Frames in the folder itself or in one of their own, with any depth among them or beside them. 7-Scenes is one such
 * layout.
 */
final class FramesLayout implements Layout {
    static final String FOLDERS = "frames|rgb|colou?r|images";

    private static final Pattern SEVEN_SCENES = Pattern.compile("frame-\\d{6}\\.depth\\.png");
    private static final Camera SEVEN_SCENES_CAMERA = new Camera(585, 585, 320, 240);
    private static final double MILLIMETRES = 1000;

    @Override
    public Optional<Recording> read(Contents folder) {
        MixedFolder own = MixedFolder.of(folder.folder());
        Optional<Location> inner = folder.subfolder("frames", own.frames().size() < 2 ? FOLDERS : "frames");
        MixedFolder mixed = inner.map(MixedFolder::of).orElse(own);
        Frames frames = new FrameFolder(inner.orElse(folder.folder()), mixed.frames());
        List<Location> depth = List.of();
        List<String> remarks = List.of();
        try {
            if (!mixed.depth().isEmpty()) {
                Pairing pairing = Pairing.ofInputs(FrameNames.of(frames), mixed.depth(), false, PairBy.NAME);
                depth = List.copyOf(pairing.files().values());
                remarks = pairing.remarks();
            }
        } catch (BadInputException e) {
            remarks = List.of("The depth among the frames is left out. " + e.getMessage());
        }
        boolean known =
                !depth.isEmpty() && SEVEN_SCENES.matcher(depth.get(0).name()).matches();
        return Optional.of(new Recording(
                frames,
                depth,
                depth.isEmpty() ? folder.depth() : null,
                new Sensor(
                        folder.camera(),
                        known ? Sensor.Published.kinect(SEVEN_SCENES_CAMERA) : null,
                        known ? MILLIMETRES : Double.NaN,
                        null),
                inner.isEmpty()
                        ? folder.left(own.others())
                        : Stream.concat(
                                        folder.left().stream(),
                                        mixed.others().stream()
                                                .map(name -> inner.get().name() + "/" + name))
                                .toList(),
                remarks));
    }
}
