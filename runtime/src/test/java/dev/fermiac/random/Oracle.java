package dev.fermiac.random;

import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.IntVector;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.random.Blueprint.Known;
import dev.fermiac.random.Blueprint.Source;
import dev.fermiac.random.Part.Plate;
import dev.fermiac.random.Part.Role;
import dev.fermiac.random.Part.Use;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates a model by calling its own methods, with none of the runtime or the generated code. */
final class Oracle {
  static final double NEVER = Double.NEGATIVE_INFINITY;

  final List<Cell> cells;

  /** Each cell's numbers, with states counted from 0. It is null if the cell has none. */
  final double[][] values;

  /** The part of the latest {@link #logJoint} that is not the unknown variables' own density. */
  double logWeight;

  private final Blueprint plan;
  private final Object model;
  private final Class<?> type;
  private final Known[] known;
  private final List<Supplier<Object>> calls = new ArrayList<>();
  private Object[] states;

  Oracle(Blueprint plan, Class<?> type) {
    this.plan = plan;
    this.type = type;
    model = invoke(method("instance"), null);
    cells = plan.cells;
    values = new double[cells.size()][];
    known = cells.stream().map(plan.known::get).toArray(Known[]::new);
    cells.forEach(cell -> calls.add(call(cell)));
  }

  private Supplier<Object> call(Cell cell) {
    Part own = cell.part();
    Part part = cell.step() == 0 && own.initial != null ? own.initial : own;
    if (cell.step() == 0 && part.looksBack()) {
      return () -> 0.0;
    }
    Method method = method(part.name);
    List<Supplier<Object>> arguments = new ArrayList<>();
    part.plates.forEach(plate -> arguments.add(() -> cell.index(plate)));
    for (Use use : part.uses) {
      Cell parent = new Cell(use.parent(), List.of());
      parent = use.parent().stepped ? parent.then(cell.step() - (use.previous() ? 1 : 0)) : parent;
      for (Plate plate : use.whole() ? List.<Plate>of() : use.parent().plates) {
        parent = parent.then(cell.index(plate));
      }
      arguments.add(argument(parent, method.getParameterTypes()[arguments.size()]));
    }
    if (part.step != null) {
      arguments.add(cell::step);
    }
    return () -> {
      Object[] given = new Object[arguments.size()];
      Arrays.setAll(given, k -> arguments.get(k).get());
      return part.table != null ? row(part, given) : invoke(method, model, given);
    };
  }

  private Method method(String name) {
    Method method =
        Stream.concat(Stream.of(type, type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(each -> each != null && each.getPackage() == type.getPackage())
            .flatMap(each -> Arrays.stream(each.getDeclaredMethods()))
            .filter(each -> each.getName().equals(name))
            .max(Comparator.comparing(Method::getParameterCount)) // not a record's accessor
            .orElseThrow();
    method.setAccessible(true);
    return method;
  }

  private static Object invoke(Method method, Object model, Object... arguments) {
    try {
      return method.invoke(model, arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The generator wrote a bad " + method + ": " + e.getCause(), e);
    }
  }

  private Supplier<Object> argument(Cell parent, Class<?> type) {
    Part part = parent.part();
    int missing = part.shape(plan.steps).size() - parent.at().size();
    if (missing == 0) {
      int k = cells.indexOf(parent);
      return () -> values[k] == null ? null : boxed(values[k], type);
    }
    Plate plate = part.plates.get(part.plates.size() - missing);
    IntSupplier length = () -> plate.counter() == null ? plate.size() : (int) values[0][0];
    List<Supplier<Object>> elements =
        IntStream.range(0, plate.size())
            .mapToObj(index -> argument(parent.then(index), type.getComponentType()))
            .toList();
    return () -> {
      Object array = Array.newInstance(type.getComponentType(), length.getAsInt());
      for (int index = 0; index < length.getAsInt(); index++) {
        Object element = elements.get(index).get();
        if (element != null) {
          Array.set(array, index, element);
        }
      }
      return array;
    };
  }

  private static Object boxed(double[] value, Class<?> type) {
    if (type == boolean.class) {
      return value[0] != 0;
    } else if (type == int.class) {
      return (int) value[0];
    } else if (type == double.class) {
      return value[0];
    } else if (type == int[].class) {
      return Arrays.stream(value).mapToInt(count -> (int) count).toArray();
    } else if (type == double[][].class) {
      return new double[][] {{value[0], value[1]}, {value[2], value[3]}};
    }
    return type.isEnum() ? type.getEnumConstants()[(int) value[0]] : value.clone();
  }

  private static double[] numbers(Object value) {
    if (value instanceof Boolean truth) {
      return new double[] {truth ? 1 : 0};
    } else if (value instanceof Enum<?> state) {
      return new double[] {List.of(state.getDeclaringClass().getEnumConstants()).indexOf(state)};
    }
    return value instanceof Number n ? new double[] {n.doubleValue()} : (double[]) value;
  }

  private static Int row(Part part, Object[] given) {
    int row = 0;
    for (int k = 0; k < part.uses.size(); k++) {
      row *= Blueprint.states(part.uses.get(k).parent());
      row += (int) numbers(given[part.plates.size() + k])[0];
    }
    int first = row * Blueprint.states(part);
    return state -> Math.log(part.table[first + state]);
  }

  /** Returns whether a cell is there, given the cells before it. A counter is the first cell. */
  boolean exists(int k) {
    for (Plate plate : cells.get(k).part().plates) {
      if (plate.counter() != null && cells.get(k).index(plate) >= values[0][0]) {
        return false;
      }
    }
    return true;
  }

  boolean unknown(int k) {
    return cells.get(k).part().random() && known[k] == null && exists(k);
  }

  Object distribution(int k) {
    return calls.get(k).get();
  }

  @SuppressWarnings({"rawtypes", "unchecked"}) // the enum is known only at run time
  double logDensity(Object distribution, double[] value) {
    if (distribution instanceof Real real) {
      return real.logDensity(value[0]);
    } else if (distribution instanceof Int whole) {
      return whole.logDensity((int) value[0]);
    } else if (distribution instanceof Bool bool) {
      return bool.logDensity(value[0] != 0);
    } else if (distribution instanceof Choice choice) {
      return choice.logDensity((Enum) states()[(int) value[0]]);
    } else if (distribution instanceof IntVector counts) {
      return counts.logDensity((int[]) boxed(value, int[].class));
    } else if (distribution instanceof RealMatrix matrix) {
      return matrix.logDensity((double[][]) boxed(value, double[][].class));
    }
    return ((RealVector) distribution).logDensity(value);
  }

  /** Returns the log of what a cell's density adds up to, which is 1 unless it is flat. */
  double logMass(int k, Object distribution) {
    if (!cells.get(k).part().flat) {
      return 0;
    } else if (distribution instanceof Real real) {
      return Math.log(real.quantile(1) - real.quantile(0));
    }
    return Math.log(
        IntStream.range(0, Reference.states(cells.get(k).part().sort))
            .mapToDouble(state -> Math.exp(logDensity(distribution, new double[] {state})))
            .sum());
  }

  private Object[] states() {
    if (states == null) {
      Class<?> home = type.getEnclosingClass() == null ? type : type.getEnclosingClass();
      states =
          Arrays.stream(home.getDeclaredClasses())
              .filter(Class::isEnum)
              .findFirst()
              .orElseThrow()
              .getEnumConstants();
    }
    return states;
  }

  /** Fills in a cell that is not {@link #unknown}, and returns the log of its weight. */
  double settle(int k) {
    Role role = cells.get(k).part().role;
    values[k] = known[k] == null ? null : known[k].value();
    if (!exists(k) || (known[k] != null && role == Role.INPUT)) {
      return 0;
    } else if (role == Role.FACTOR) {
      return (Double) calls.get(k).get();
    } else if (cells.get(k).part().random()) {
      return known[k].source() == Source.IMPOSED ? 0 : logDensity(distribution(k), values[k]);
    }
    values[k] = numbers(calls.get(k).get());
    return known[k] == null || Arrays.equals(values[k], known[k].value()) ? 0 : NEVER;
  }

  /** Sets an unknown cell, and returns the log of its weight. */
  double choose(int k, double[] value) {
    values[k] = value;
    Cell cell = cells.get(k);
    return cell.part().ordered && cell.at().get(0) > 0 && value[0] <= values[k - 1][0] ? NEVER : 0;
  }

  /** Returns the log of the target where the unknown variables have these values. */
  double logJoint(Function<Cell, double[]> state) {
    double logPrior = 0;
    logWeight = 0;
    for (int k = 0; k < cells.size() && logPrior + logWeight > NEVER; k++) {
      if (unknown(k)) {
        double[] value = state.apply(cells.get(k));
        Object distribution = distribution(k);
        double logMass = logMass(k, distribution);
        logPrior += logDensity(distribution, value) - logMass;
        logWeight += choose(k, value) + logMass;
      } else {
        logWeight += settle(k);
      }
    }
    return logPrior + logWeight;
  }
}
