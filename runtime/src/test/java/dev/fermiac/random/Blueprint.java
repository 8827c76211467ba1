package dev.fermiac.random;

import dev.fermiac.random.Part.Plate;
import dev.fermiac.random.Part.Role;
import dev.fermiac.random.Part.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** The graph and the evidence of one random model, all decided by its seed. */
final class Blueprint {
  enum Form {
    RECORD,
    CLASS,
    ABSTRACT_CLASS,
    INTERFACE
  }

  /** How a value comes to be known. */
  enum Source {
    FIELD,
    GIVEN,
    IMPOSED
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Known(Source source, double[] value) {}

  /** More would make the evidence unlikely, or the reference slow. */
  private static final int MOST_CELLS = 14;

  /** Rows of data, which the gradient takes as columns. Nothing in them is unknown. */
  private static final int LONG_PLATE = 20;

  private static final List<Sort> ARRAYS =
      List.of(Sort.PAIR, Sort.TALLY, Sort.COVARIANCE, Sort.CORRELATION);

  final long seed;
  final Random random;
  final AwkwardNames names;
  final Form form;
  int steps;
  final boolean opaque;
  final boolean jumpy;
  final List<Plate> plates = new ArrayList<>();
  final List<Part> parts = new ArrayList<>();
  final List<Cell> cells;
  final Map<Cell, Known> known = new LinkedHashMap<>();

  Blueprint(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    names = new AwkwardNames(random);
    form = pick(List.of(Form.values()));
    steps = oneIn(4) ? 2 + random.nextInt(2) : 0;
    opaque = oneIn(5);
    jumpy = oneIn(3);
    boolean evidence = !oneIn(10);
    addPlates();
    addParts(evidence);
    if (parts.stream().noneMatch(part -> part.stepped)) {
      steps = 0; // the static parts took all the room
    }
    parts.forEach(this::connect);
    cells =
        parts.stream()
            .flatMap(part -> Cell.of(part, steps).stream())
            .sorted(Comparator.comparing(Cell::step))
            .toList();
    if (evidence) {
      cells.forEach(this::observe);
    }
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void addPlates() {
    for (int left = random.nextInt(3); left > 0; left--) {
      plates.add(new Plate(names.member(), oneIn(25) ? 0 : pick(List.of(1, 2, 2, 3)), null));
    }
    if (oneIn(8)) {
      plates.add(new Plate(names.member(), LONG_PLATE, null));
    }
    if (steps == 0 && oneIn(8)) {
      Part counter = new Part(names.member(), Role.VARIABLE, Sort.SMALL, List.of(), false);
      counter.counts = true;
      parts.add(counter);
      plates.add(new Plate(names.member(), 2, counter));
    }
  }

  private void addParts(boolean evidence) {
    List<Sort> sorts = new ArrayList<>(List.of(Sort.BOOL, Sort.CHOICE, Sort.SMALL));
    if (!oneIn(3)) {
      sorts.addAll(Sort.LATENT.subList(oneIn(2) ? 0 : 3, Sort.LATENT.size()));
      sorts.addAll(Collections.nCopies(4, Sort.REAL));
    }
    int count = 3 + random.nextInt(5);
    int statics = steps == 0 ? count : random.nextInt(3);
    int room = MOST_CELLS;
    for (int k = 0; k < count && room > 0; k++) {
      Role role = role(k == 0 || k == statics, evidence && k >= count / 2);
      if (evidence && k == count - 1 && form != Form.INTERFACE && oneIn(2)) {
        role = Role.OBSERVED;
      }
      Sort sort =
          switch (role) {
            case TABLE -> pick(List.of(Sort.BOOL, Sort.CHOICE));
            case FACTOR -> Sort.REAL;
            case INPUT -> pick(List.of(Sort.BOOL, Sort.CHOICE, Sort.SMALL, Sort.REAL));
            case DERIVED -> pick(oneIn(2) ? sorts : Sort.LATENT);
            case OBSERVED -> pick(oneIn(4) ? ARRAYS : oneIn(2) ? sorts : Sort.LATENT);
            case VARIABLE -> pick(sorts);
          };
      List<Plate> own = new ArrayList<>();
      int size = k >= statics ? steps : 1;
      for (Plate plate : plates) {
        boolean allowed = plate.counter() == null || role == Role.VARIABLE || role == Role.DERIVED;
        boolean wanted = oneIn(3) || (k == 0 && plate.counter() != null);
        if (plate.size() == LONG_PLATE) {
          if (role != Role.VARIABLE && role != Role.TABLE && size <= 2 && !oneIn(4)) {
            own.add(random.nextInt(own.size() + 1), plate);
          }
        } else if (allowed && wanted && size * plate.size() <= Math.min(6, room)) {
          own.add(random.nextInt(own.size() + 1), plate);
          size *= plate.size();
        }
      }
      Part part = new Part(names.member(), role, sort, own, k >= statics);
      boolean sortable = (sort == Sort.REAL || sort == Sort.SMALL) && own.size() == 1 && steps == 0;
      part.ordered = role == Role.VARIABLE && sortable && oneIn(3);
      part.flat = role == Role.VARIABLE && Grammar.FLATS.containsKey(sort) && oneIn(10);
      part.censored = role == Role.OBSERVED && sort == Sort.REAL && oneIn(2);
      room -= part.random() || role == Role.FACTOR ? size * sort.size() : 0;
      parts.add(part);
    }
  }

  private Role role(boolean first, boolean late) {
    List<Role> roles = new ArrayList<>(Collections.nCopies(4, Role.VARIABLE));
    if (form == Form.ABSTRACT_CLASS || form == Form.INTERFACE) {
      roles.add(Role.TABLE);
    }
    if (!first) {
      roles.addAll(List.of(Role.DERIVED, Role.DERIVED, Role.INPUT, Role.INPUT));
    }
    if (!first && late) {
      roles.addAll(List.of(Role.FACTOR, Role.FACTOR));
      roles.addAll(Collections.nCopies(form == Form.INTERFACE ? 0 : 7, Role.OBSERVED));
    }
    return pick(roles);
  }

  private void connect(Part part) {
    List<Part> earlier = parts.subList(0, parts.indexOf(part));
    addParents(part, earlier);
    if (part.stepped && part.role != Role.INPUT) {
      for (Part other : parts) {
        if (other.stepped && other.role != Role.INPUT && (other == part ? !oneIn(3) : oneIn(6))) {
          use(part, other, true);
        }
      }
    }
    if (part.looksBack() && part.role != Role.FACTOR) {
      Role role = part.role == Role.OBSERVED ? Role.VARIABLE : part.role;
      part.initial = new Part(names.member(), role, part.sort, part.plates, true);
      part.initial.flat = part.flat;
      addParents(part.initial, earlier);
      tabulate(part.initial);
    }
    boolean follows = part.uses.stream().anyMatch(use -> use.parent().stepped);
    if (part.stepped && part.role != Role.TABLE && (!follows || oneIn(4))) {
      part.step = names.member();
    } else if (part.stepped && !follows) {
      part.uses.add(new Use(part.name, part, false, true));
      part.initial = new Part(names.member(), Role.TABLE, part.sort, part.plates, true);
      tabulate(part.initial);
    }
    boolean plain = part.role != Role.TABLE && part.role != Role.INPUT && !part.stepped;
    if (plain && part.plates.size() == 1 && !part.mayBeAbsent() && oneIn(4)) {
      use(part, part, false);
    }
    tabulate(part);
  }

  private void addParents(Part part, List<Part> earlier) {
    for (Part other : earlier) {
      if (part.role != Role.INPUT && random.nextInt(earlier.size() + 1) < 3) {
        use(part, other, false);
      }
    }
  }

  private void use(Part part, Part parent, boolean previous) {
    boolean whole =
        !part.plates.containsAll(parent.plates)
            || (parent == part && !previous)
            || (!parent.plates.isEmpty() && part.role != Role.TABLE && oneIn(4));
    boolean stated = parent.sort == Sort.BOOL || parent.sort == Sort.CHOICE;
    if (parent.role == Role.FACTOR || (part.role == Role.TABLE && (whole || !stated))) {
      return;
    }
    boolean taken = part.uses.stream().anyMatch(use -> use.parent() == parent);
    part.uses.add(new Use(taken ? names.member() : parent.name, parent, whole, previous));
  }

  private void tabulate(Part part) {
    if (part.role != Role.TABLE) {
      return;
    }
    int states = states(part);
    int rows = part.uses.stream().mapToInt(use -> states(use.parent())).reduce(1, (a, b) -> a * b);
    part.table = new double[rows * states];
    for (int row = 0; row < rows; row++) {
      // Eight eighths fall at random, so now and then a state is impossible.
      for (int eighth = 0; eighth < 8; eighth++) {
        part.table[row * states + random.nextInt(states)] += 0.125;
      }
    }
  }

  static int states(Part part) {
    return part.sort == Sort.BOOL ? 2 : 3;
  }

  private void observe(Cell cell) {
    Part part = cell.part();
    Source source = null;
    boolean few = part.plates.stream().allMatch(plate -> plate.size() < LONG_PLATE);
    if (part.role == Role.OBSERVED) {
      source =
          few && !part.censored && oneIn(8) && (part.sort.finite() || part.sort == Sort.REAL)
              ? null
              : Source.FIELD;
    } else if (part.mayBeAbsent() || part.counts || part.sort.vector() || part.ordered) {
      return;
    } else if (part.role == Role.INPUT) {
      source = oneIn(2) ? Source.GIVEN : null;
    } else if (part.role == Role.DERIVED) {
      source = few && part.sort.finite() && oneIn(12) ? Source.GIVEN : null;
    } else if (part.random() && oneIn(part == parts.get(parts.size() - 1) ? 2 : 12)) {
      source = oneIn(6) ? Source.IMPOSED : Source.GIVEN;
    }
    if (source != null) {
      double[] value = part.sort.typical(random);
      if (part.censored) {
        value[0] = Math.max(-Grammar.LIMIT, Math.min(Grammar.LIMIT, value[0]));
      }
      known.put(cell, new Known(source, value));
    }
  }

  List<Cell> latent() {
    return cells.stream().filter(cell -> cell.part().random() && !known.containsKey(cell)).toList();
  }

  List<Cell> observed() {
    return known.keySet().stream()
        .filter(cell -> cell.part().role != Role.INPUT && known.get(cell).source != Source.IMPOSED)
        .toList();
  }

  boolean hasFactors() {
    return parts.stream().anyMatch(part -> part.role == Role.FACTOR || part.ordered || part.flat);
  }

  boolean jumps() {
    return parts.get(0).counts;
  }

  boolean finite() {
    return latent().stream().allMatch(cell -> cell.part().sort.finite());
  }
}
