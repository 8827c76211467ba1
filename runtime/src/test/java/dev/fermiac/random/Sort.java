package dev.fermiac.random;

import java.util.List;
import java.util.Random;

/** A type of value together with its range, which decides where a body may use it. */
enum Sort {
  BOOL("boolean", "Bool", 'b'),
  CHOICE("#T", "Choice<#T>", 'e'),
  /** From 0 to 3. */
  SMALL("int", "Int", 'i'),
  COUNT("int", "Int", 'i'),
  REAL("double", "Real", 'r'),
  POSITIVE("double", "Real", 'p'),
  UNIT("double", "Real", 'u'),
  /** Three shares. */
  SIMPLEX("double[]", "RealVector", 's'),
  /** Two reals. */
  PAIR("double[]", "RealVector", 'v'),
  /** Three counts that add up to 3. This and the matrices, which are 2 by 2, are only observed. */
  TALLY("int[]", "IntVector", 'i'),
  COVARIANCE("double[][]", "RealMatrix", 'n'),
  CORRELATION("double[][]", "RealMatrix", 'c');

  /** The sorts whose values may be unknown. */
  static final List<Sort> LATENT = List.of(values()).subList(0, TALLY.ordinal());

  final String type;
  final String distribution;

  /** The grammar's symbol for a parent of this sort. */
  final char symbol;

  Sort(String type, String distribution, char symbol) {
    this.type = type;
    this.distribution = distribution;
    this.symbol = symbol;
  }

  boolean finite() {
    return compareTo(SMALL) <= 0;
  }

  boolean discrete() {
    return compareTo(COUNT) <= 0;
  }

  boolean vector() {
    return compareTo(SIMPLEX) >= 0;
  }

  boolean matrix() {
    return compareTo(COVARIANCE) >= 0;
  }

  int size() {
    return matrix() ? 4 : this == PAIR ? 2 : vector() ? 3 : 1;
  }

  /** Returns a value that every family of this sort allows. States are numbered from 0. */
  double[] typical(Random random) {
    double share = (20 + random.nextInt(61)) / 100.0;
    return switch (this) {
      case BOOL, SMALL -> new double[] {random.nextInt(2)};
      case CHOICE, COUNT -> new double[] {random.nextInt(3)};
      case REAL -> new double[] {2 * share - 1.003};
      case POSITIVE -> new double[] {0.5 + share};
      case UNIT -> new double[] {share};
      case SIMPLEX -> new double[] {share / 2, 0.5 - share / 2, 0.5};
      case PAIR -> new double[] {share, 0.3 - share};
      case TALLY -> share < 0.5 ? new double[] {1, 1, 1} : new double[] {0, 2, 1};
      case COVARIANCE -> new double[] {1 + share, share - 0.5, share - 0.5, 1.2};
      case CORRELATION -> new double[] {1, share - 0.5, share - 0.5, 1};
    };
  }
}
