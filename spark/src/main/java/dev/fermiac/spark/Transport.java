package dev.fermiac.spark;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.io.transport.InternalAccess;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Moves samplers, methods and parts of runs between JVMs, and says early what cannot move. */
final class Transport {
  private Transport() {}

  static InternalAccess<Sampler<?>, InferenceMethod, Posterior<?>> access() {
    return InternalAccess.get();
  }

  static InferenceMethod method(Sampler<?> sampler, InferenceMethod method) {
    bytes(sampler);
    return method(method);
  }

  static InferenceMethod method(InferenceMethod method) {
    InferenceMethod repeatable = access().repeatable(method);
    bytes(repeatable);
    return repeatable;
  }

  static byte[] bytes(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "This cannot be sent to the executors. Data, and updates of your own, must be Serializable: "
              + e.getMessage(),
          e);
    }
    return bytes.toByteArray();
  }

  static Serializable read(byte[] bytes) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          /** A job's own jars are known only to the thread's loader. */
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(
                  type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException e) {
              return super.resolveClass(type);
            }
          }
        }) {
      return (Serializable) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and the executors need the same jars: " + e, e);
    }
  }

  /** Returns the message for an error column, unless the task is being stopped. */
  static String message(RuntimeException failure) {
    if (failure instanceof CancellationException) {
      throw failure;
    }
    boolean ours =
        failure instanceof InferenceException
            || failure.getClass() == IllegalArgumentException.class
            || failure.getClass() == IllegalStateException.class;
    return ours && failure.getMessage() != null ? failure.getMessage() : failure.toString();
  }

  static String[] texts(List<Warning> warnings) {
    return warnings.isEmpty()
        ? new String[0]
        : warnings.stream().map(Warning::toString).toArray(String[]::new);
  }
}
