package dev.fermiac.internal.split;

import static java.util.Objects.requireNonNull;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.internal.model.Evidence;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the Spark module needs of a sampler and a method, and users do not. */
public abstract class Insides {
  private static volatile @Nullable Insides instance;

  /** Called once, as the class of methods is initialized, and so before any method exists. */
  public static void lend(Insides insides) {
    instance = insides;
  }

  public static Insides get() {
    return requireNonNull(instance);
  }

  /** Returns what the sampler knows, and with it the model's layout. */
  public abstract Evidence evidence(Sampler<?> sampler);

  /** Returns a method that gives the same bits wherever it runs, or throws if it cannot. */
  public abstract InferenceMethod repeatable(InferenceMethod method);

  /** Runs a repeatable method, whose parts the farm computes. */
  public abstract <M> Posterior<M> run(Sampler<M> sampler, InferenceMethod method, Farm farm);

  /** Computes one such part. */
  public abstract Serializable serve(
      Sampler<?> sampler, InferenceMethod method, Serializable request);

  /** Returns whether a slot existed in any draw. */
  public abstract boolean seen(Posterior<?> posterior, int slot);
}
