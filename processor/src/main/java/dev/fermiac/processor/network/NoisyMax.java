package dev.fermiac.processor.network;

import java.util.Optional;

/**
 * Expands an XDSL noisy-MAX node into a full table. Each parent and the leak draw a state of the
 * child, which takes the lowest index drawn.
 */
final class NoisyMax {
  private final Cpt cpt;
  private final int line;

  /** For each parent and each of its states, the distribution that it draws from. */
  private final double[][][] draws;

  private int nextRow;

  private NoisyMax(Cpt cpt, int line) {
    this.cpt = cpt;
    this.line = line;
    this.draws = new double[cpt.parents().length()][][];
  }

  static void fill(XmlElement node, Cpt cpt, NetworkBuilder network) throws Refusal {
    XmlElement element = node.one("parameters");
    NoisyMax noisyMax = new NoisyMax(cpt, element.line());
    Tokens parameters = element.tokens();
    Optional<XmlElement> listed =
        cpt.parents().isEmpty() ? node.optional("strengths") : Optional.of(node.one("strengths"));
    Tokens strengths =
        listed.isPresent() ? listed.get().tokens() : new Tokens("", Syntax.XML_TEXT, node.line());
    for (int i = 0; i < cpt.parents().length(); i++) {
      int parent = cpt.parents().get(i);
      double[][] byState = new double[network.states(parent).size()][];
      for (int j = 0; j < byState.length; j++) {
        int at = strengths.line();
        int state = strengths.whole("a strength for each state of each parent");
        if (state >= byState.length || byState[state] != null) {
          throw new Refusal(
              at,
              "the strengths for the parent %s must hold each of 0 to %d once",
              network.nodes().quoted(parent),
              byState.length - 1);
        }
        byState[state] = noisyMax.distribution(parameters, network.rows());
      }
      noisyMax.draws[i] = byState;
    }
    double[] leak = noisyMax.distribution(parameters, network.rows());
    if (!strengths.atEnd()) {
      throw strengths.expected("only one strength for each state of each parent");
    }
    if (!parameters.atEnd()) {
      throw parameters.expected("no more parameters after those of the leak");
    }
    noisyMax.expand(0, leak);
  }

  private double[] distribution(Tokens parameters, Rows rows) throws Refusal {
    int at = parameters.line();
    double[] values = new double[cpt.width()];
    for (int i = 0; i < values.length; i++) {
      if (parameters.atEnd()) {
        throw new Refusal(
            line,
            "%s has too few parameters; it needs %d for each state of each parent and for the leak",
            cpt.name(),
            values.length);
      }
      values[i] = parameters.entry();
    }
    rows.normalize(values, 0, values.length, false, at, () -> "some parameters of " + cpt.name());
    return values;
  }

  /** Recurses once for each parent, which the limit on a table's nodes keeps shallow. */
  private void expand(int parent, double[] lowestSoFar) throws Refusal {
    if (parent == draws.length) {
      cpt.setRow(nextRow++, lowestSoFar, line);
      return;
    }
    for (double[] draw : draws[parent]) {
      expand(parent + 1, lowest(lowestSoFar, draw));
    }
  }

  /** Only adds: the usual difference of cumulative products would lose tiny probabilities. */
  private static double[] lowest(double[] a, double[] b) {
    double[] result = new double[a.length];
    double aAbove = 0;
    double bAbove = 0;
    for (int i = a.length - 1; i >= 0; i--) {
      result[i] = a[i] * (b[i] + bAbove) + aAbove * b[i];
      aAbove += a[i];
      bAbove += b[i];
    }
    return result;
  }
}
