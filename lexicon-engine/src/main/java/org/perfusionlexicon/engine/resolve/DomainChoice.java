package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Preparation;
import org.perfusionlexicon.support.Storage;

/** The voxels or curves that a run gives results for, and the fitting of each input to them. */
final class DomainChoice {
  /** An input's value, and what was done to fit it. */
  record Placed(Value value, Preparation preparation) {}

  private final Request request;
  private final InputFiles files;
  private @Nullable Geometry domain;
  private String domainName = "";
  private String onlyCurve = "";

  DomainChoice(Request request, InputFiles files) {
    this.request = request;
    this.files = files;
  }

  Optional<Geometry> geometry() {
    return Optional.ofNullable(domain);
  }

  /**
   * Settles which voxels or curves there are: those of the first input that has several, else the
   * one curve.
   */
  void choose() {
    for (Map.Entry<String, Doc> input : request.file().inputs().entrySet()) {
      String name = input.getKey();
      Optional<Image> image = files.peek(name, input.getValue());
      if (image.isEmpty() || input.getValue().textAt("shared").equals("true")) {
        continue;
      }
      Geometry geometry = image.get().geometry();
      boolean arterial = input.getValue().textAt("quantity").matches(".*\\.\\[?a(,.)?]?");
      if (!isOneCurve(geometry) || (domain == null && !arterial)) {
        domain = geometry;
        domainName = name;
        onlyCurve = isOneCurve(geometry) ? name : "";
        if (onlyCurve.isEmpty()) {
          return;
        }
      }
    }
  }

  private static boolean isOneCurve(Geometry geometry) {
    return geometry.isTable() && geometry.size() == 1;
  }

  /**
   * One curve becomes a value common to all voxels; anything else is brought to the domain's grid.
   */
  Placed placed(Image image, Declaration declared, String label, Consumer<String> warn) {
    Geometry geometry = image.geometry();
    if (declared.isShared() && geometry.size() > 1) {
      throw new InputException(
          label
              + " holds "
              + geometry.size()
              + " curves, but '"
              + declared.name()
              + "' is one curve for all. Give a table with one column after the grid.");
    }
    if (declared.isShared() || (isOneCurve(geometry) && !declared.name().equals(onlyCurve))) {
      Vector data = Vector.adopt(image.read(0)[0], image.unit());
      return new Placed(
          image.grid().<Value>map(grid -> new Curve(data, grid)).orElse(data), Preparation.NONE);
    }
    if (domain == null) {
      domain = geometry;
      domainName = declared.name();
    }
    if (declared.name().equals(domainName)) {
      return new Placed(image, Preparation.NONE);
    }
    Storage storage = files.sources().storage();
    try {
      return new Placed(storage.align(image, domain, request.byIndex()), Preparation.NONE);
    } catch (InputException mismatch) {
      return regridded(image, declared, new Regridding(storage, domain, declared, warn))
          .orElseThrow(
              () ->
                  new InputException(
                      "%s ('%s') does not lie on the grid of '%s': %s"
                          .formatted(label, declared.name(), domainName, mismatch.getMessage()),
                      mismatch));
    }
  }

  /** A mask on the same voxels is always cropped or padded; anything else only if it is asked. */
  private Optional<Placed> regridded(Image image, Declaration declared, Regridding regridding) {
    if (!regridding.isPossible(image)) {
      return Optional.empty();
    }
    boolean labels =
        MaskPick.isMask(declared.quantity())
            || !files.picks(declared.name(), MaskPick.KEYS).isEmpty();
    if (labels && regridding.storage().sharesVoxels(image.geometry(), regridding.domain())) {
      return Optional.of(
          new Placed(
              regridding.ofLabels(image), Preparation.NONE.with(Preparation.CROPPED, "true")));
    }
    if (!request.resample()
        && files.recorded(declared.name(), List.of(Preparation.RESAMPLED)).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Placed(
            labels ? regridding.ofLabels(image) : regridding.ofMap(image),
            Preparation.NONE.with(Preparation.RESAMPLED, labels ? "nearest" : "linear")));
  }
}
