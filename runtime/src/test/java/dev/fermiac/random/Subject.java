package dev.fermiac.random;

import dev.fermiac.Draw;
import dev.fermiac.Sampler;
import dev.fermiac.random.Blueprint.Known;
import dev.fermiac.random.Blueprint.Source;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A compiled random model: its sampler with all the evidence, and its oracle. */
final class Subject {
  final Blueprint plan;
  final Sampler<?> sampler;

  /** The sampler less what is {@code given}, for a prepared query to observe. */
  final Sampler<?> bare;

  final Oracle oracle;
  private final List<String> states;
  private final Map<Integer, Reference> references = new HashMap<>();

  private Subject(ModelSource source, Sampler<?> plain) {
    plan = source.plan;
    states = source.states;
    Sampler<?> informed = plan.steps > 0 ? plain.steps(plan.steps) : plain;
    Sampler<?> imposed = informed;
    for (Map.Entry<Cell, Known> entry : plan.known.entrySet()) {
      String name = entry.getKey().toString();
      String value = text(entry.getKey(), entry.getValue().value()[0]);
      if (entry.getValue().source() == Source.GIVEN) {
        informed = informed.given(name, value);
      } else if (entry.getValue().source() == Source.IMPOSED) {
        informed = informed.intervene(name, value);
        imposed = imposed.intervene(name, value);
      }
    }
    sampler = informed;
    bare = imposed;
    var parent = (ParameterizedType) plain.getClass().getGenericSuperclass();
    Class<?> type = (Class<?>) parent.getActualTypeArguments()[0];
    oracle = new Oracle(plan, type);
  }

  static Subject of(ModelSource source, Project project) {
    try {
      return new Subject(source, project.sampler(source.stem));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Reference reference(int effort) {
    return references.computeIfAbsent(effort, e -> new Reference(plan, oracle, e));
  }

  String text(Cell cell, double value) {
    return switch (cell.part().sort) {
      case BOOL -> "" + (value != 0);
      case CHOICE -> states.get((int) value);
      default -> "" + value;
    };
  }

  double[] read(Draw<?> draw, Cell cell) {
    return cell.names().stream()
        .map(draw::get)
        .mapToDouble(
            text ->
                switch (cell.part().sort) {
                  case BOOL -> text.equals("true") ? 1 : 0;
                  case CHOICE -> states.indexOf(text);
                  default -> Double.parseDouble(text);
                })
        .toArray();
  }
}
