package org.perfusionlexicon.engine.resolve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Shapes;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.support.Place;

/**
 * What a pipeline asks of one input, or a port of a file given straight to it.
 *
 * @param unit the unit the value must fit; unstated for any
 * @param strict whether a file must state its unit
 * @param gridQuantity what its grid must be
 */
record Declaration(
    String name, Quantity quantity, Unit unit, boolean strict, Quantity gridQuantity, Doc keys) {
  static Declaration of(String name, Doc keys, Registry registry) {
    Quantity quantity =
        keys.get("quantity").map(code -> registry.quantity(code.text())).orElse(Q.DATA);
    String unit = keys.textAt("unit");
    boolean any = unit.equals("any");
    // The indicator's quantities are all curves in time.
    Quantity grid =
        keys.get("grid_quantity")
            .map(code -> registry.quantity(code.text()))
            .orElse(quantity.code().startsWith("Q.IC1.") ? Q.TIME : Q.DATA_GRID);
    return new Declaration(
        name,
        quantity,
        any ? Unit.UNSTATED : unit.isEmpty() ? quantity.unit() : Unit.parse(unit),
        !any && !unit.isEmpty(),
        grid,
        keys);
  }

  /** The unit its grid must fit; unstated for any. */
  Unit gridUnit() {
    return gridQuantity.unit();
  }

  /** The declaration that reads a file as a port would take it. */
  static Doc keysFor(In<?> port, Place place) {
    Map<String, String> keys = new LinkedHashMap<>(Map.of("quantity", port.quantity().toString()));
    keys.put("grid_quantity", port.gridQuantity().toString());
    if (port.unitRule().isPresent() || !port.aliases().isEmpty() || Shapes.isWhole(port)) {
      keys.put("unit", "any");
    }
    return Doc.of(keys, place);
  }

  boolean isShared() {
    return keys.textAt("shared").equals("true");
  }

  /** The keys that a replay must apply again. */
  Map<String, String> rules() {
    Map<String, String> rules = new LinkedHashMap<>();
    Stream.of("description", "grid_quantity", "unit", "shared")
        .forEach(key -> keys.get(key).ifPresent(value -> rules.put(key, value.text())));
    return rules;
  }
}
