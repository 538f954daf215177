package org.perfusionlexicon.io.internal.nrrd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.io.internal.raw.DecodedBytes;
import org.perfusionlexicon.io.internal.raw.Encoding;
import org.perfusionlexicon.io.internal.raw.Faults;
import org.perfusionlexicon.io.internal.raw.Payload;
import org.perfusionlexicon.io.internal.raw.Recording;
import org.perfusionlexicon.io.internal.raw.SampleType;
import org.perfusionlexicon.io.internal.raw.Voxels;
import org.perfusionlexicon.io.internal.raw.WindowedSource;

/**
 * The segments of a file that 3D Slicer saved. Each is one label in one layer, and segments that
 * overlap lie in different layers.
 */
final class Segmentation {
  private record Segment(String name, int layer, double label) {}

  private Segmentation() {}

  /** A mask of the named segments, or the file as it is if none is named and it has one layer. */
  static Recording pick(NrrdHeader header, Recording file, String names, DecodedBytes decoded) {
    List<Segment> segments = segments(header, file.voxels.frames());
    if (names.isEmpty() && (segments.isEmpty() || file.voxels.frames() == 1)) {
      return file;
    }
    if (segments.isEmpty()) {
      throw new InputException(
          header.file.toString(),
          "its header names no segments",
          "Leave out .segment; .label picks a label by its number");
    }
    if (names.isEmpty() && segments.size() > 1) {
      throw listing(header, segments, "its segments lie in " + file.voxels.frames() + " layers");
    }
    return mask(file, names.isEmpty() ? segments : named(header, segments, names), decoded);
  }

  private static List<Segment> segments(NrrdHeader header, int layers) {
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; ; i++) {
      String key = "Segment" + i + "_";
      if (Stream.of("ID", "Name", "Layer").allMatch(field -> header.pair(key + field).isEmpty())) {
        return segments;
      }
      String name =
          new String(
              header.pair(key + "Name").getBytes(StandardCharsets.ISO_8859_1),
              StandardCharsets.UTF_8);
      // Before layers were shared, each segment had its own and stated neither it nor its label.
      double layer =
          header.pair(key + "Layer").isEmpty() ? i : NrrdHeader.number(header.pair(key + "Layer"));
      segments.add(
          new Segment(
              name.isEmpty() ? "Segment" + i : name,
              layer >= 0 && layer < layers ? (int) layer : -1,
              NrrdHeader.number(header.pair(key + "LabelValue"))));
    }
  }

  /** The segments of one name, or of each name in a list. Case counts only where it must. */
  private static List<Segment> named(NrrdHeader header, List<Segment> segments, String names) {
    List<String> wanted =
        segments.stream().anyMatch(segment -> segment.name().equalsIgnoreCase(names))
            ? List.of(names)
            : List.of(names.replaceFirst("^\\[(.*)]$", "$1").split(",", -1));
    List<Segment> picked = new ArrayList<>();
    for (String typed : wanted) {
      String name = typed.strip();
      List<Segment> found = segments.stream().filter(s -> s.name().equals(name)).toList();
      if (found.isEmpty()) {
        found = segments.stream().filter(s -> s.name().equalsIgnoreCase(name)).toList();
      }
      if (found.isEmpty()) {
        throw listing(header, segments, "it has no segment " + Faults.quote(name));
      }
      if (found.size() > 1) {
        throw new InputException(
            header.file.toString(),
            found.size() + " segments are named " + Faults.quote(name),
            "Give each its own name in Slicer");
      }
      picked.addAll(found);
    }
    return picked;
  }

  private static InputException listing(NrrdHeader header, List<Segment> segments, String cause) {
    return new InputException(
        header.file.toString(),
        cause,
        "Pick one with NAME.segment=SEGMENT, or several with NAME.segment=[A, B] (--segment for"
            + " convert). Its segments are "
            + segments.stream()
                .map(segment -> Faults.quote(segment.name()))
                .collect(Collectors.joining(", ")));
  }

  private static Recording mask(Recording file, List<Segment> segments, DecodedBytes decoded) {
    if (segments.stream().anyMatch(segment -> segment.layer() < 0)) {
      throw Faults.damaged(file.files.get(0), "a segment is in a layer that the data lack");
    }
    int size = file.geometry.size();
    ByteBuffer inside = ByteBuffer.allocate(size);
    new Image(
            file.geometry,
            file.voxels.frames(),
            Unit.UNSTATED,
            new WindowedSource(file.voxels, size, Unit.UNSTATED))
        .scan(
            (voxel, layers) -> {
              for (Segment segment : segments) {
                double value = layers[segment.layer()];
                if (Double.isNaN(segment.label()) ? value > 0 : value == segment.label()) {
                  inside.put(voxel, (byte) 1);
                }
              }
            });
    Payload payload = new Payload(decoded, decoded.size());
    decoded.write(payload.offset(), inside);
    Encoding bytes = new Encoding(SampleType.UINT8, ByteOrder.LITTLE_ENDIAN, 1, 0);
    Recording mask = new Recording(file.geometry, Voxels.ofVolumes(payload, bytes, size, 1));
    mask.files.addAll(file.files);
    return mask;
  }
}
