package org.perfusionlexicon.engine.resolve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.Preparation;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.Storage;

/** Turns the file or the text that an input was given into a value with a slot in the plan. */
record InputLoader(NameResolver resolver, Request request, InputFiles files, DomainChoice domain) {
  /** An input of a pipeline that is only being read, so that no file is opened. */
  Referent.Wired unread(Declaration declared, String origin, Place place, ResolutionLog log) {
    Optional<Wire> grid = gridGiver(declared, log);
    Optional<Doc> recorded = declared.keys().get("recorded");
    Unit unit =
        recorded
            .flatMap(doc -> doc.get("unit"))
            .map(doc -> Unit.parse(doc.text()))
            .orElse(declared.unit());
    Unit gridUnit =
        recorded
            .flatMap(doc -> doc.get("grid_unit"))
            .map(doc -> Unit.parse(doc.text()))
            .orElse(declared.gridUnit());
    Wire wire =
        new Wire(
            declared.name(),
            resolver.wiring().nextSlot(),
            -1,
            declared.quantity(),
            Value.class,
            unit,
            gridUnit,
            null);
    Map<String, String> done = files.recorded(declared.name(), Preparation.KEYS);
    done.putAll(files.picks(declared.name(), MaskPick.KEYS));
    return add(
        new PlanInput(
            wire,
            Optional.empty(),
            origin,
            Optional.empty(),
            grid,
            declared.rules(),
            new Preparation(done),
            place));
  }

  Referent.Wired load(Declaration declared, Doc doc, String origin, ResolutionLog log) {
    String name = declared.name();
    files.picks(name, MaskPick.KEYS).keySet().forEach(key -> log.arguments.add(name + "." + key));
    if (request.dry() && doc.isText() && !Literals.isLiteral(doc.text())) {
      return unread(declared, origin, doc.place(), log);
    }
    Optional<Sources.Found> found = request.dry() ? Optional.empty() : files.sources().find(doc);
    if (found.isEmpty() && doc.isText() && Sources.looksLikeFile(doc.text())) {
      throw new InputException("there is no file or folder '" + doc.text() + "'. Check the path.");
    }
    if (found.isEmpty() && request.file().isRecipe()) {
      Contents.refuseTypedSeries(doc, declared);
    }
    Optional<Dataset> dataset = found.map(file -> files.open(name, file));
    Map<String, String> picks = files.picks(name, Storage.PICKS);
    Optional<PlanInput.File> file =
        found.flatMap(
            f ->
                dataset.map(
                    d -> new PlanInput.File(f.name(), f.unit(), picks, d.files(), d.timing())));
    Value value =
        dataset.<Value>map(Dataset::image).orElseGet(() -> Contents.typed(doc.plain(), declared));
    Optional<Wire> grid = Optional.empty();
    DomainChoice.Placed placed;
    if (value instanceof Image read) {
      dataset.ifPresent(d -> log.warnings.addAll(d.warnings()));
      picks.keySet().forEach(key -> log.arguments.add(name + "." + key));
      int faults = log.problems.size();
      grid = gridGiver(declared, log);
      placed = placed(read, declared, file, grid, log.problems.size() > faults, log);
    } else {
      // A record holds a typed list as it is after the pick, so the pick itself is not kept.
      placed =
          new DomainChoice.Placed(
              MaskPick.apply(value, files.picks(name, MaskPick.KEYS), declared), Preparation.NONE);
    }
    Contents.checkPlausible(placed.value(), declared);
    return add(
        new PlanInput(
            wire(declared, placed.value()),
            Optional.of(placed.value()),
            origin,
            file,
            grid,
            declared.rules(),
            placed.preparation(),
            doc.place()));
  }

  /** An image with its grid and its unit, after any pick, on the voxels of the run. */
  private DomainChoice.Placed placed(
      Image read,
      Declaration declared,
      Optional<PlanInput.File> file,
      Optional<Wire> grid,
      boolean gridIsFaulty,
      ResolutionLog log) {
    String label = file.map(PlanInput.File::name).orElse("'" + declared.name() + "'");
    Contents.checkCompartment(read, declared, label, log.warnings::add);
    Image image = grid.isPresent() ? Contents.onGrid(read, grid.get(), label) : read;
    if (grid.isPresent() && read.grid().isPresent()) {
      Contradiction.ofTimes(grid.get().name(), image.grid().orElseThrow(), label, read.grid().get())
          .ifPresent(log.warnings::add);
    }
    if (declared.quantity().matches(Q.TIME) && image.grid().isPresent()) {
      return new DomainChoice.Placed(
          Contents.typed(image.grid().get(), declared), Preparation.NONE);
    }
    if (!gridIsFaulty) {
      Contents.checkGrid(image, declared, label, file.map(PlanInput.File::timing).orElse(""));
    }
    Unit typed = Unit.parse(file.map(PlanInput.File::unit).orElse(""));
    Map<String, String> picks = files.picks(declared.name(), MaskPick.KEYS);
    Image picked =
        (Image)
            MaskPick.apply(
                Contents.inUnit(image, typed, declared, label, log.warnings::add), picks, declared);
    DomainChoice.Placed placed = domain.placed(picked, declared, label, log.warnings::add);
    picks.putAll(placed.preparation().entries());
    return new DomainChoice.Placed(placed.value(), new Preparation(picks));
  }

  private Optional<Wire> gridGiver(Declaration declared, ResolutionLog log) {
    for (Doc reference : declared.keys().get("grid").map(Doc::items).orElse(List.of())) {
      if (resolver.reference(reference, log) instanceof Referent.Wired giver
          && giver.main().literal() instanceof Samples) {
        return Optional.of(giver.main());
      }
    }
    return Optional.empty();
  }

  private Wire wire(Declaration declared, Value value) {
    int slot = resolver.wiring().nextSlot();
    if (value instanceof Image image) {
      return new Wire(
          declared.name(),
          slot,
          -1,
          declared.quantity(),
          Contents.voxelType(image),
          image.unit(),
          image.grid().map(Vector::unit).orElse(Unit.UNSTATED),
          null);
    }
    Unit unit =
        value instanceof Samples samples
            ? samples.unit()
            : value instanceof Matrix matrix ? matrix.unit() : Unit.UNSTATED;
    return new Wire(
        declared.name(),
        slot,
        -1,
        declared.quantity(),
        value.getClass(),
        unit,
        value instanceof Curve curve ? curve.grid().unit() : Unit.UNSTATED,
        value);
  }

  private Referent.Wired add(PlanInput input) {
    resolver.wiring().addSlot(new Plan.Given(input));
    return new Referent.Wired(input.wire());
  }
}
