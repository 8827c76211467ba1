package dev.fermiac.spi.family;

import org.jspecify.annotations.Nullable;

/**
 * Gives a law its parameters, one after another. An array's tape indices are an array of its shape,
 * in which null is all 0.
 */
public final class LawBuilder {
  final Arguments arguments = new Arguments();
  private final Law law;

  LawBuilder(Law law) {
    this.law = law;
  }

  public LawBuilder with(double number) {
    int start = arguments.append(1);
    arguments.numbers[start] = number;
    return this;
  }

  public LawBuilder with(double number, int tapeIndex) {
    with(number);
    arguments.setTapeIndex(arguments.count() - 1, tapeIndex);
    return this;
  }

  public LawBuilder with(double[] vector) {
    return with(vector, null);
  }

  public LawBuilder with(double[] vector, double @Nullable [] tapeIndices) {
    requirePresent(vector, "");
    copy(vector, tapeIndices, arguments.append(vector.length));
    return this;
  }

  /** Takes the first numbers of an array as one parameter. */
  LawBuilder withFirst(int count, double[] numbers) {
    int start = arguments.append(count);
    System.arraycopy(numbers, 0, arguments.numbers, start, count);
    return this;
  }

  public LawBuilder with(int[] vector) {
    requirePresent(vector, "");
    for (int k = 0, start = arguments.append(vector.length); k < vector.length; k++) {
      arguments.numbers[start + k] = vector[k];
    }
    return this;
  }

  public LawBuilder with(boolean[] vector) {
    requirePresent(vector, "");
    for (int k = 0, start = arguments.append(vector.length); k < vector.length; k++) {
      arguments.numbers[start + k] = vector[k] ? 1 : 0;
    }
    return this;
  }

  public LawBuilder with(double[][] matrix) {
    return with(matrix, null);
  }

  /** Takes a square matrix, row by row. */
  public LawBuilder with(double[][] matrix, double @Nullable [] @Nullable [] tapeIndices) {
    requirePresent(matrix, "");
    int size = matrix.length;
    for (int i = 0; i < size; i++) {
      if (matrix[i] == null) {
        requirePresent(null, "[" + i + "]");
      }
      if (matrix[i].length != size) {
        throw new IllegalArgumentException(
            next()
                + " must be square, but has "
                + size
                + " rows, and row "
                + i
                + " has length "
                + matrix[i].length);
      }
    }
    for (int i = 0, start = arguments.append(size * size); i < size; i++) {
      copy(matrix[i], tapeIndices == null ? null : tapeIndices[i], start + i * size);
    }
    return this;
  }

  /** Adds a copy of a distribution that this one is made from: a law, or a distribution object. */
  public LawBuilder part(@Nullable Object distribution) {
    if (distribution == null) {
      throw new IllegalArgumentException(law.family.name() + " was given null for a distribution");
    }
    arguments.appendPart().setTo(distribution);
    return this;
  }

  /** Checks the parameters. */
  public Law end() {
    return law.finish();
  }

  /** Also checks that there is a value for each constant of an enum. */
  public Law end(int states) {
    law.family.requireStates(law.length(arguments.parameters - 1), states);
    return end();
  }

  private void copy(double[] numbers, double @Nullable [] tapeIndices, int start) {
    System.arraycopy(numbers, 0, arguments.numbers, start, numbers.length);
    for (int k = 0; tapeIndices != null && k < numbers.length; k++) {
      arguments.setTapeIndex(start + k, (int) tapeIndices[k]);
    }
  }

  private void requirePresent(@Nullable Object array, String index) {
    if (array == null) {
      throw new IllegalArgumentException(next() + index + " is null");
    }
  }

  private String next() {
    return law.family.name() + " " + law.family.parameter(arguments.parameters).name();
  }
}
