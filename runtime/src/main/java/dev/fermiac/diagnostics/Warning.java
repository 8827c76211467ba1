package dev.fermiac.diagnostics;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reason to doubt an answer, with what to try about it. */
public final class Warning {
  /** The kinds of doubt. Later releases may add more. */
  public enum Kind {
    /** A few samples carry nearly all the weight, or there are few samples. */
    FEW_EFFECTIVE_SAMPLES,
    /** The largest weights are so extreme that the standard errors are too small. */
    HEAVY_TAILED_WEIGHTS,
    /** A few extreme values decide a variable's mean and standard deviation. */
    HEAVY_TAILED_VALUES,
    /** What would best explain some evidence was hardly ever sampled. */
    UNLIKELY_EVIDENCE,
    /** A state too unlikely to have been drawn would change the answer. */
    RARE_STATE,
    /** The tables of guided importance sampling were too small for the evidence. */
    POOR_GUIDE,
    /** A proposal never draws values that the model allows. */
    NARROW_PROPOSAL,
    /** Plain importance sampling was used on a target whose integral is not 1. */
    NOT_NORMALIZED,
    /** Markov chains disagree with each other, or drift. */
    NOT_MIXED,
    /** A Markov chain did not move, or may be unable to reach every state. */
    CANNOT_MOVE,
    /** Hamiltonian paths flew off, so the chains may avoid part of the posterior. */
    DIVERGENCES,
    /** Many paths of NUTS were cut off at their greatest length. */
    SATURATED_TREES,
    /** A Hamiltonian chain moves slowly between levels of density. */
    POOR_ENERGY_MIXING,
    /**
     * Nearly all of a filter's weight has fallen on a few particles, or on the offspring of a few.
     */
    DEPLETED_FILTER,
    /** The run ended before it had the samples, or the error, that was asked for. */
    STOPPED_EARLY,
    /** Few states of a tempering run travelled between the prior and the posterior. */
    FEW_ROUND_TRIPS,
    /** Chains from other starts settled where the run never went. */
    OTHER_MODES,
    /** The evidence rests on a prior with no finite integral, so it cannot compare models. */
    IMPROPER_PRIOR,
    /** The reference density from which the evidence was found fits the draws badly. */
    POOR_REFERENCE,
    /** The best state that a search found may not be the best there is, or there may be none. */
    UNCERTAIN_MAXIMUM,
    /** A probability in the model's code rounds to 0 or 1, which cuts off part of the posterior. */
    ROUNDED_PROBABILITY
  }

  private final Kind kind;
  private final String message;

  /** Creates a warning. */
  public Warning(Kind kind, String message) {
    this.kind = kind;
    this.message = message;
  }

  /** Returns the kind of doubt, for a program to act on. */
  public Kind kind() {
    return kind;
  }

  /** Returns what was seen and what to try, for a person to read. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that && kind == that.kind && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, message);
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
