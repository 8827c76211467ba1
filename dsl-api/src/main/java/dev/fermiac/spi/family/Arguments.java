package dev.fermiac.spi.family;

import java.util.Arrays;

/**
 * The parameters of a law that has arrays, more than three numbers or other distributions among
 * them.
 */
final class Arguments {
  /** The numbers of all parameters, one after another, and their tape indices. */
  double[] numbers = new double[4];

  int[] tapeIndices = new int[4];

  /** By parameter, where its numbers start, and then their end. */
  int[] starts = new int[4];

  int parameters;
  Law[] parts = {};
  int partCount;

  /** Whether the tape indices count. Without it they are all 0. */
  boolean taped;

  void clear() {
    parameters = partCount = 0;
    taped = false;
  }

  int count() {
    return starts[parameters];
  }

  /** Makes room for another parameter, and returns where it starts. */
  int append(int length) {
    int start = count();
    if (start + length > numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * start + length);
      tapeIndices = Arrays.copyOf(tapeIndices, numbers.length);
    }
    if (++parameters == starts.length) {
      starts = Arrays.copyOf(starts, 2 * parameters);
    }
    starts[parameters] = start + length;
    if (taped) {
      Arrays.fill(tapeIndices, start, start + length, 0);
    }
    return start;
  }

  void setTapeIndex(int k, int tapeIndex) {
    if (!taped && tapeIndex != 0) {
      Arrays.fill(tapeIndices, 0, count(), 0);
      taped = true;
    }
    tapeIndices[k] = tapeIndex;
  }

  /** Returns a law to be set as the next part. */
  Law appendPart() {
    if (partCount == parts.length) {
      parts = Arrays.copyOf(parts, partCount + 1);
      parts[partCount] = new Law();
    }
    return parts[partCount++];
  }

  void setTo(Arguments other) {
    clear();
    for (int k = 0; k < other.parameters; k++) {
      append(other.starts[k + 1] - other.starts[k]);
    }
    System.arraycopy(other.numbers, 0, numbers, 0, count());
    taped = other.taped;
    System.arraycopy(other.tapeIndices, 0, tapeIndices, 0, taped ? count() : 0);
    for (int k = 0; k < other.partCount; k++) {
      appendPart().setTo(other.parts[k]);
    }
  }
}
