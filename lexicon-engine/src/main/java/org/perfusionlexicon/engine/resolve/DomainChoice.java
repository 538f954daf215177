package org.perfusionlexicon.engine.resolve;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.document.Doc;

/** The voxels or curves that a run gives results for, and the fitting of each input to them. */
final class DomainChoice {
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
  Value placed(Image image, Declaration declared, String label) {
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
      return image.grid().<Value>map(grid -> new Curve(data, grid)).orElse(data);
    }
    if (domain == null) {
      domain = geometry;
      domainName = declared.name();
    }
    try {
      return declared.name().equals(domainName) ? image : files.sources().align(image, domain);
    } catch (InputException e) {
      throw new InputException(
          label
              + " ('"
              + declared.name()
              + "') does not lie on the grid of '"
              + domainName
              + "': "
              + e.getMessage(),
          e);
    }
  }
}
