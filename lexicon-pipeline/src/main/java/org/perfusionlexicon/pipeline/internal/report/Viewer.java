package org.perfusionlexicon.pipeline.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;

/** The slices and voxels of an image that a report embeds, within its size, and what it omits. */
final class Viewer {
  private static final int MOST_CHARACTERS = 11_000_000;
  private static final int MOST_PIXELS = 512;
  private static final int MOST_CODES_IN_SLICE = 3_000_000;

  private final VoxelStates states;
  private final SliceView view;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<Integer, String> packed = new ConcurrentHashMap<>();
  private final List<String> omissions = new ArrayList<>();
  private int[] slices;

  Viewer(Shown shown, List<ResultMap> maps, Image statusImage, VoxelStates states) {
    this.states = states;
    this.view =
        SliceView.of(
            statusImage.geometry(),
            Math.min(MOST_PIXELS, (int) Math.sqrt(MOST_CODES_IN_SLICE / (maps.size() + 4.0))));
    Optional<Mask> artery = shown.aifMask().map(item -> Mask.positive(item.value()));
    IntPredicate matters =
        voxel ->
            states.analysed().get(voxel) || (artery.isPresent() && artery.get().contains(voxel));
    int[] occupied =
        IntStream.range(0, view.slices())
            .filter(slice -> IntStream.of(view.voxels(slice)).anyMatch(matters))
            .toArray();
    this.slices = occupied.length > 0 ? occupied : new int[] {view.slices() / 2};
    int[] central =
        IntStream.of(Subset.spread(slices, 3))
            .flatMap(slice -> IntStream.of(view.voxels(slice)))
            .toArray();
    layers.add(Layer.ofLabels("status", "status", statusImage));
    shown
        .anatomy()
        .ifPresent(
            item ->
                layers.add(
                    Layer.ofAnatomy(
                        (item.value().frames() > 1 ? "the mean of " : "")
                            + item.wire().name().replaceFirst("^(.*)\\.\\1$", "$1"),
                        item.value(),
                        central)));
    artery.ifPresent(mask -> layers.add(Layer.ofMask("artery", "artery", mask.toImage())));
    shown
        .regions()
        .ifPresent(item -> layers.add(Layer.ofLabels("regions", "regions", item.value())));
    layers.addAll(FlagSummary.layers(shown.outcome().flags()));
    Layer.ofEnhancement(shown.outcome().plan()).ifPresent(layers::add);
    maps.forEach(map -> layers.add(Layer.of(map)));
    if (!view.isWhole()) {
      omissions.add(
          "Each slice is thinned to "
              + view.across().pixels()
              + " × "
              + view.down().pixels()
              + " voxels.");
    }
    if (slices.length < view.slices()) {
      omissions.add("Slices wholly outside the mask are left out.");
    }
    shrinkToFit();
  }

  /** Drops the maps of errors first, and then slices. */
  private void shrinkToFit() {
    int[] all = slices;
    int middle = all[all.length / 2];
    if ((long) pack(middle).length() * all.length > MOST_CHARACTERS
        && layers.removeIf(Layer::isError)) {
      packed.clear();
      omissions.add("Maps of standard deviations are left out; a click still gives them.");
    }
    long count = MOST_CHARACTERS / pack(middle).length();
    long size;
    do {
      slices = Subset.spread(all, (int) Math.max(1, count));
      packed.keySet().removeIf(slice -> Arrays.binarySearch(slices, slice) < 0);
      size = IntStream.of(slices).parallel().mapToLong(slice -> pack(slice).length()).sum();
      count = Math.min(slices.length - 1, (long) slices.length * MOST_CHARACTERS / size);
    } while (size > MOST_CHARACTERS && slices.length > 1);
    if (slices.length < all.length) {
      omissions.add(slices.length + " of " + all.length + " slices are shown, evenly spaced.");
    }
  }

  private String pack(int slice) {
    String text = packed.get(slice);
    if (text == null) {
      int[] voxels = view.voxels(slice);
      char[] codes = new char[voxels.length * layers.size()];
      int[] pixels = inStoredOrder(voxels);
      int[] stored = pick(voxels, pixels);
      for (int i = 0; i < layers.size(); i++) {
        char[] layer = layers.get(i).read(stored);
        for (int j = 0; j < layer.length; j++) {
          codes[i * layer.length + pixels[j]] = layer[j];
        }
      }
      text = Packed.of(codes);
      packed.put(slice, text);
    }
    return text;
  }

  /** The order that sorts these voxels. Images are paged, and slow to read across their order. */
  private static int[] inStoredOrder(int[] voxels) {
    long[] keys = new long[voxels.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((long) voxels[i] << 32) | i;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) keys[i];
    }
    return order;
  }

  private static int[] pick(int[] items, int[] places) {
    int[] picked = new int[places.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = items[places[i]];
    }
    return picked;
  }

  /** The places whose voxels are in a set. A place counts the pixels through all shown slices. */
  private BitSet placesOf(BitSet set) {
    BitSet places = new BitSet();
    for (int shown = 0; shown < slices.length; shown++) {
      int[] voxels = view.voxels(slices[shown]);
      for (int pixel = 0; pixel < voxels.length; pixel++) {
        places.set(shown * voxels.length + pixel, set.get(voxels[pixel]));
      }
    }
    return places;
  }

  /** With the details of as many voxels as they have room for. */
  Map<String, Object> plain(Details details) {
    int capacity = details.capacity(states.withResults().cardinality());
    BitSet analysed = placesOf(states.analysed());
    int[] places =
        analysed.cardinality() > capacity ? thinned(capacity) : Subset.spread(analysed, capacity);
    int[] voxels = new int[places.length];
    Arrays.setAll(
        voxels, i -> view.voxel(slices[places[i] / view.pixels()], places[i] % view.pixels()));
    int[] order = inStoredOrder(voxels);
    return Plain.object(
        "view", view.plain(),
        "layers",
            layers.stream()
                .map(layer -> Plain.object("role", layer.role(), "name", layer.name()))
                .toList(),
        "slices",
            IntStream.of(slices)
                .mapToObj(slice -> Plain.object("index", slice, "codes", pack(slice)))
                .toList(),
        "details", details.plain(pick(voxels, order), pick(places, order)),
        "omissions", omissions);
  }

  /** The finest lattice of voxels with results that there is room for. */
  private int[] thinned(int capacity) {
    int width = view.across().pixels();
    int height = view.down().pixels();
    BitSet withResults = placesOf(states.withResults());
    int wanted = withResults.cardinality();
    for (int side = Math.max(1, (int) Math.ceil(Math.sqrt(wanted / (double) capacity))); ; side++) {
      int square = side;
      int[] places =
          IntStream.range(0, slices.length)
              .map(slice -> slice * view.pixels())
              .flatMap(
                  first ->
                      IntStream.of(
                              Subset.lattice(
                                  width, height, square, pixel -> withResults.get(first + pixel)))
                          .map(pixel -> first + pixel))
              .toArray();
      if (places.length <= capacity || side >= Math.max(width, height)) {
        omissions.add(
            side == 1
                ? "Curves are kept for the voxels that have results."
                : String.format(
                    Locale.ROOT,
                    "Curves are kept for one voxel in each %d × %d square, %,d in all.",
                    side,
                    side,
                    Math.min(capacity, places.length)));
        return Subset.spread(places, capacity);
      }
    }
  }
}
