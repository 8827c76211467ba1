package dev.fermiac.spi.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The numbers of a law and of its parts as one array, from which a like law can be made. */
final class Numbers {
  /**
   * @param whole whether it is an integer or a boolean, and so has no derivative
   * @param partner for one of several shares, the largest of them, and otherwise -1
   */
  record Entry(String name, double value, boolean whole, int partner) {}

  private static final String LOG_SHARE = "log probability";

  final List<Entry> entries = new ArrayList<>();
  private final Law law;
  private int next;

  Numbers(Law law) {
    this.law = law;
    collect(law);
  }

  static boolean whole(Family family, int position) {
    return family.discrete()
        && (family.boundFollows(position, false)
            || family.boundFollows(position, true)
            || family instanceof BoundedFamily
            || family.parameter(position).name().equals("causes"));
  }

  private void collect(Law from) {
    int offset = entries.size();
    for (int position = 0; position < from.family().parameterCount(); position++) {
      Parameter parameter = from.family().parameter(position);
      int largest = from.start(position);
      for (int k = largest; k < from.start(position + 1); k++) {
        largest = from.entry(k) > from.entry(largest) ? k : largest;
      }
      boolean shares =
          parameter.rank() == 1
              && (parameter.range() == Range.NON_NEGATIVE || parameter.name().equals(LOG_SHARE));
      for (int k = from.start(position); k < from.start(position + 1); k++) {
        entries.add(
            new Entry(
                parameter.name(),
                from.entry(k),
                whole(from.family(), position),
                shares ? offset + largest : -1));
      }
    }
    for (int k = 0; k < from.parts(); k++) {
      collect(from.part(k));
    }
  }

  /** Returns how far a share's partner falls as it rises. */
  double cost(int k) {
    Entry entry = entries.get(k);
    return entry.name().equals(LOG_SHARE)
        ? Math.exp(entry.value() - entries.get(entry.partner()).value())
        : 1;
  }

  /** Returns the law with one number moved. A share moves at its partner's cost. */
  Law moved(int k, double step) {
    double[] values = values();
    values[k] += step;
    if (entries.get(k).partner() >= 0) {
      values[entries.get(k).partner()] -= step * cost(k);
    }
    next = 0;
    return build(law, values, new double[values.length]);
  }

  /** Returns the law in which each real number k has the tape index k + 1. */
  Law taped() {
    double[] indices = new double[entries.size()];
    Arrays.setAll(
        indices,
        k -> entries.get(k).whole() || Double.isInfinite(entries.get(k).value()) ? 0 : k + 1);
    next = 0;
    return build(law, values(), indices);
  }

  private double[] values() {
    return entries.stream().mapToDouble(Entry::value).toArray();
  }

  private Law build(Law like, double[] values, double[] indices) {
    int start = next;
    next += like.count();
    if (like.plain()) {
      double[] own = Arrays.copyOf(Arrays.copyOfRange(values, start, next), Law.MOST_SET);
      double[] index = Arrays.copyOf(Arrays.copyOfRange(indices, start, next), Law.MOST_SET);
      return new Law()
          .set(like.family(), own[0], own[1], own[2])
          .taped((int) index[0], (int) index[1], (int) index[2]);
    }
    LawBuilder builder = new Law().begin(like.family());
    for (int position = 0; position < like.family().parameterCount(); position++) {
      int from = start + like.start(position);
      int to = start + like.start(position + 1);
      builder.with(Arrays.copyOfRange(values, from, to), Arrays.copyOfRange(indices, from, to));
    }
    for (int k = 0; k < like.parts(); k++) {
      builder.part(build(like.part(k), values, indices));
    }
    return builder.end();
  }
}
