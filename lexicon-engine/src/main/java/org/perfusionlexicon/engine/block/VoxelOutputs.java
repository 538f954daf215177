package org.perfusionlexicon.engine.block;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Results;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.bind.OutputLayout;

/** Takes the outputs of one voxel, and then serves them as results. */
public final class VoxelOutputs implements Outputs, Results {
  private final OutputLayout layout;
  private final Remarks remarks;
  private final @Nullable Value[] values;
  private Status status = Status.OK;
  private List<Flag> flags = List.of();

  /** Starts with nothing set. */
  public VoxelOutputs(OutputLayout layout, Remarks remarks) {
    this.layout = layout;
    this.remarks = remarks;
    this.values = new Value[layout.size()];
  }

  /** Checks that the process either failed or set all that was wanted. */
  public VoxelOutputs finish() {
    for (int i = 0; i < values.length; i++) {
      if (status.isFailure()) {
        values[i] = null;
      } else if (layout.isWanted(i) && values[i] == null) {
        throw new IllegalStateException(
            "the output '" + layout.slot(i).port().name() + "' was not set");
      }
    }
    return this;
  }

  public void put(int index, @Nullable Value value) {
    values[index] = value;
  }

  /** Whether no output is set. */
  boolean isEmpty() {
    for (Value value : values) {
      if (value != null) {
        return false;
      }
    }
    return true;
  }

  /** The output at an index of the signature's outputs, if it is set. */
  public @Nullable Value at(int index) {
    return values[index];
  }

  @Override
  public boolean wants(Out<?> port) {
    int index = layout.indexOf(port.name());
    return index >= 0 && layout.isWanted(index);
  }

  @Override
  public <T extends Value> void set(Out<T> port, T value) {
    int index = layout.indexOf(port.name());
    if (index < 0) {
      return;
    }
    // Types are told apart by class, since testing one object against two interfaces in turn is
    // slow before Java 23.
    OutputLayout.Slot slot = layout.slot(index);
    if (value instanceof Scalar scalar) {
      values[index] = scalar.withUnit(slot.unit());
    } else if (value instanceof Curve curve) {
      values[index] = curve.withUnit(slot.unit());
    } else if (value instanceof Vector vector) {
      values[index] = vector.withUnit(slot.unit());
    } else if (value instanceof Matrix matrix) {
      values[index] = matrix;
    } else {
      values[index] = value instanceof Parameters named ? relabelled(named, slot) : value;
    }
  }

  private static Parameters relabelled(Parameters named, OutputLayout.Slot slot) {
    if (slot.memberNames().isEmpty()) {
      return named;
    }
    double[] coherent = new double[slot.memberNames().size()];
    for (int i = 0; i < coherent.length; i++) {
      int index = named.names().indexOf(slot.memberNames().get(i));
      coherent[i] = index < 0 ? Double.NaN : named.values().get(index).value();
    }
    return members(slot, coherent);
  }

  @Override
  public void set(Out<Scalar> port, double coherent) {
    int index = layout.indexOf(port.name());
    if (index >= 0) {
      values[index] = new Scalar(coherent, layout.slot(index).unit());
    }
  }

  @Override
  public void set(Out<Curve> port, double[] coherent, Vector grid) {
    int index = layout.indexOf(port.name());
    if (index >= 0) {
      values[index] = new Curve(Vector.adopt(coherent, layout.slot(index).unit()), grid);
    }
  }

  @Override
  public void setMembers(Out<Parameters> port, double... coherent) {
    int index = layout.indexOf(port.name());
    if (index >= 0) {
      values[index] = members(layout.slot(index), coherent);
    }
  }

  private static Parameters members(OutputLayout.Slot slot, double[] coherent) {
    Scalar[] members = new Scalar[slot.memberUnits().size()];
    for (int i = 0; i < members.length; i++) {
      members[i] = new Scalar(coherent[i], slot.memberUnits().get(i));
    }
    return new Parameters(slot.memberNames(), List.of(members));
  }

  @Override
  public void flag(Status later) {
    if (later != Status.OK) {
      raise(Flag.of(later));
    }
  }

  @Override
  public void raise(Flag flag) {
    if (flags.isEmpty()) {
      flags = new ArrayList<>(4);
    }
    flags.add(flag);
    status = status.and(flag.status());
  }

  @Override
  public List<Flag> flags() {
    return flags;
  }

  @Override
  public void warn(String message) {
    remarks.warn(message);
  }

  @Override
  public void note(String message) {
    remarks.note(message);
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public Value main() {
    Value first = values[0];
    if (first == null) {
      throw new IllegalStateException("there is no result: " + status.reason());
    }
    return first;
  }

  @Override
  public Optional<Value> find(String name) {
    int index = layout.indexOf(name);
    return index >= 0
        ? Optional.ofNullable(values[index])
        : first(port -> port.name().equals(name));
  }

  @Override
  public Optional<Value> find(Quantity quantity) {
    return first(port -> port.quantity().matches(quantity));
  }

  private Optional<Value> first(Predicate<Out<?>> test) {
    for (int i = 0; i < values.length; i++) {
      if (test.test(layout.slot(i).port())) {
        return Optional.ofNullable(values[i]);
      }
    }
    for (int i = 0; i < values.length; i++) {
      List<Out<Scalar>> members = layout.slot(i).port().members();
      for (int j = 0; j < members.size(); j++) {
        if (test.test(members.get(j)) && values[i] instanceof Parameters named) {
          return Optional.of(named.values().get(j));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void countPath(String path, int voxels) {
    remarks.countPath(path, voxels);
  }
}
