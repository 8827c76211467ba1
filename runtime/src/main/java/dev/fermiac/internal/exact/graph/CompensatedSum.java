package dev.fermiac.internal.exact.graph;

/** A sum of finite terms whose error does not grow with their number (Knuth's two-sum). */
final class CompensatedSum {
  private double sum;
  private double lost;

  void clear() {
    sum = 0;
    lost = 0;
  }

  void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    lost += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  double value() {
    return sum + lost;
  }
}
