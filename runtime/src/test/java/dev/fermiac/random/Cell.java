package dev.fermiac.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One element of a part: its step, if it has steps, and then its indices. */
record Cell(Part part, List<Integer> at) {
  static List<Cell> of(Part part, int steps) {
    List<Cell> cells = List.of(new Cell(part, List.of()));
    for (int length : part.shape(steps)) {
      cells = cells.stream().flatMap(c -> IntStream.range(0, length).mapToObj(c::then)).toList();
    }
    return cells;
  }

  Cell then(int index) {
    List<Integer> longer = new ArrayList<>(at);
    longer.add(index);
    return new Cell(part, longer);
  }

  /** Static cells come before the first step. */
  int step() {
    return part.stepped ? at.get(0) : -1;
  }

  int index(Part.Plate plate) {
    return at.get(part.plates.indexOf(plate) + (part.stepped ? 1 : 0));
  }

  /** Returns the name of each number in the value, as a sampler spells it. */
  List<String> names() {
    Stream<Cell> numbers =
        part.sort.vector()
            ? IntStream.range(0, part.sort.size()).mapToObj(this::entry)
            : Stream.of(this);
    return numbers.map(Cell::toString).toList();
  }

  private Cell entry(int position) {
    return part.sort.matrix() ? then(position / 2).then(position % 2) : then(position);
  }

  @Override
  public String toString() {
    return part.name + at.stream().map(i -> "[" + i + "]").collect(Collectors.joining());
  }
}
