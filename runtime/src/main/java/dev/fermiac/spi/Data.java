package dev.fermiac.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a model's data when a sampler is made, so that later changes to them cannot reach it. */
public final class Data {
  private Data() {}

  /** Returns a deep copy of an array, and any other value as it is. */
  @SuppressWarnings("unchecked") // an array's copy has its class
  public static <T extends @Nullable Object> T copy(T value) {
    if (value == null || !value.getClass().isArray()) {
      return value;
    }
    if (value instanceof Object[] objects) {
      Object[] copy = objects.clone();
      Arrays.setAll(copy, i -> copy(objects[i]));
      return (T) copy;
    }
    int length = Array.getLength(value);
    Object copy = Array.newInstance(value.getClass().getComponentType(), length);
    System.arraycopy(value, 0, copy, 0, length);
    return (T) copy;
  }

  /** Returns the model, unless it is null or of a subclass, whose overrides would be ignored. */
  public static <M> M exactly(Class<M> type, @Nullable M model) {
    if (model == null || model.getClass() != type) {
      throw new IllegalArgumentException(
          "The sampler was compiled from "
              + type.getSimpleName()
              + ", but was given "
              + (model == null
                  ? "null"
                  : "its subclass "
                      + model.getClass().getName()
                      + ". Make the subclass a @Model, and use its sampler"));
    }
    return model;
  }

  /** Reads a field that the kernel cannot name. The model is null for a static one. */
  public static @Nullable Object field(
      MethodHandles.Lookup lookup, Class<?> owner, String name, @Nullable Object model) {
    VarHandle handle = handle(lookup, owner, name);
    return model == null ? handle.get() : handle.get(model);
  }

  static VarHandle handle(MethodHandles.Lookup lookup, Class<?> owner, String name) {
    try {
      return MethodHandles.privateLookupIn(owner, lookup)
          .unreflectVarHandle(owner.getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + owner.getName() + "." + name, e);
    }
  }
}
