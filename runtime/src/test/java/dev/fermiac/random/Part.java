package dev.fermiac.random;

import java.util.ArrayList;
import java.util.List;

/** One annotated method of a random model. The generator fills it in. */
final class Part {
  enum Role {
    VARIABLE,
    TABLE,
    OBSERVED,
    DERIVED,
    FACTOR,
    INPUT
  }

  /** A plate with a counter has as many elements as that says, and at most {@code size}. */
  record Plate(String name, int size, Part counter) {}

  /** A parent: its element at the child's indices or the whole of it, now or one step ago. */
  record Use(String name, Part parent, boolean whole, boolean previous) {}

  final String name;
  final Role role;
  final Sort sort;
  final List<Plate> plates;
  final boolean stepped;
  final List<Use> uses = new ArrayList<>();

  /** The name of the step's parameter, if it has one. It follows the indices and the parents. */
  String step;

  Part initial;
  boolean ordered;
  boolean flat;
  boolean censored;
  boolean counts;
  boolean proposed;
  double[] table;

  Part(String name, Role role, Sort sort, List<Plate> plates, boolean stepped) {
    this.name = name;
    this.role = role;
    this.sort = sort;
    this.plates = plates;
    this.stepped = stepped;
  }

  boolean random() {
    return role == Role.VARIABLE || role == Role.TABLE || role == Role.OBSERVED;
  }

  boolean mayBeAbsent() {
    return plates.stream().anyMatch(plate -> plate.counter() != null);
  }

  boolean looksBack() {
    return uses.stream().anyMatch(Use::previous);
  }

  /** Returns the lengths of the steps, if it has them, and of its plates. */
  List<Integer> shape(int steps) {
    List<Integer> shape = new ArrayList<>(stepped ? List.of(steps) : List.of());
    plates.forEach(plate -> shape.add(plate.size()));
    return shape;
  }
}
