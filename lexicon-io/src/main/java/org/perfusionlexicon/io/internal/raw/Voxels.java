package org.perfusionlexicon.io.internal.raw;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An image's numbers as they lie in storage. */
public interface Voxels {
  /** The number of volumes. */
  int frames();

  /** Reads every frame of some consecutive voxels into a store. */
  List<Piece> load(int first, int count, SampleStore store);

  /** Consecutive samples with one encoding: a slice, or a whole volume. */
  record Plane(Payload payload, Encoding encoding) {}

  /** Volumes that follow one another. */
  static Voxels ofVolumes(Payload payload, Encoding encoding, int voxels, int frames) {
    long bytes = (long) voxels * encoding.type().bytes();
    return new Planar(
        IntStream.range(0, frames)
            .mapToObj(
                f ->
                    new Plane(new Payload(payload.bytes(), payload.offset() + f * bytes), encoding))
            .toList(),
        voxels,
        frames);
  }

  /** Planes of one size and one store, those of the first volume first. */
  record Planar(List<Plane> planes, int planeSize, int frames) implements Voxels {
    @Override
    public List<Piece> load(int first, int count, SampleStore store) {
      Bytes bytes = planes.get(0).payload().bytes();
      int perFrame = planes.size() / frames;
      List<Piece> pieces = new ArrayList<>(frames);
      try (Bytes.Reader reader = bytes.open()) {
        for (int f = 0; f < frames; f++) {
          int voxel = first;
          while (voxel < first + count) {
            Plane plane = planes.get(f * perFrame + voxel / planeSize);
            int within = voxel % planeSize;
            int part = Math.min(first + count - voxel, planeSize - within);
            int start = store.read(reader, plane.payload(), plane.encoding(), within, part);
            pieces.add(new Piece(f, voxel, part, plane.encoding(), start, 1));
            voxel += part;
          }
        }
      } catch (IOException e) {
        throw Faults.unreadable(bytes, e);
      }
      return pieces;
    }
  }

  /** Each voxel's curve lies together. */
  record Interleaved(Payload payload, Encoding encoding, int frames) implements Voxels {
    @Override
    public List<Piece> load(int first, int count, SampleStore store) {
      try (Bytes.Reader reader = payload.bytes().open()) {
        int start = store.read(reader, payload, encoding, (long) first * frames, count * frames);
        return IntStream.range(0, frames)
            .mapToObj(f -> new Piece(f, first, count, encoding, start + f, frames))
            .toList();
      } catch (IOException e) {
        throw Faults.unreadable(payload.bytes(), e);
      }
    }
  }

  /** The volumes of several files, one file after another. */
  record Stacked(List<Voxels> files) implements Voxels {
    @Override
    public int frames() {
      return files.stream().mapToInt(Voxels::frames).sum();
    }

    @Override
    public List<Piece> load(int first, int count, SampleStore store) {
      List<Piece> pieces = new ArrayList<>();
      int before = 0;
      for (Voxels file : files) {
        for (Piece piece : file.load(first, count, store)) {
          pieces.add(piece.inFrame(before + piece.frame()));
        }
        before += file.frames();
      }
      return pieces;
    }
  }
}
