package dev.fermiac.internal.io.transport;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.work.RemoteExecutor;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the Spark module needs of a sampler, a method and a posterior, and users do not. Their types
 * are parameters, because they depend on this package.
 */
public abstract class InternalAccess<S, I, P> {
  private static volatile @Nullable InternalAccess<?, ?, ?> instance;

  /** Called once, as the class of methods is initialized, and so before any method exists. */
  public static void install(InternalAccess<?, ?, ?> access) {
    instance = access;
  }

  @SuppressWarnings("unchecked") // there is only one
  public static <S, I, P> InternalAccess<S, I, P> get() {
    return (InternalAccess<S, I, P>) requireNonNull(instance);
  }

  /** Returns what the sampler knows, and with it the model's layout. */
  public abstract Evidence evidence(S sampler);

  /** Returns a method that gives the same bits wherever it runs, or throws if it cannot. */
  public abstract I repeatable(I method);

  /** Returns a repeatable method whose parts the remote executor computes. */
  public abstract I distributed(I method, RemoteExecutor remote);

  /** Computes one such part. */
  public abstract Serializable serve(S sampler, I method, Serializable request);

  /** Returns whether a slot existed in any draw. */
  public abstract boolean seen(P posterior, int slot);
}
