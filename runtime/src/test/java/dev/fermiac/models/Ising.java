package dev.fermiac.models;

import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Flat;

/** A square Ising field with open edges. */
@Model
public record Ising(int side, double coupling, double field) {
  @Plate
  int site() {
    return side * side;
  }

  @Variable
  Bool up(int site) {
    return Flat.bool();
  }

  @LogDensity
  double bias(int site, boolean up) {
    return up ? field : -field;
  }

  @LogDensity
  double bonds(int site, boolean[] up) {
    double sum = 0;
    if (site % side < side - 1) {
      sum += bond(up, site, site + 1);
    }
    return site + side < up.length ? sum + bond(up, site, site + side) : sum;
  }

  private double bond(boolean[] spins, int a, int b) {
    return spins[a] == spins[b] ? coupling : -coupling;
  }
}
