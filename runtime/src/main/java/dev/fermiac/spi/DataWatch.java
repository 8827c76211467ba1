package dev.fermiac.spi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Notices changes to a model's fields. Code that the processor could not read runs on the user's
 * own object, and would otherwise mix new data with the copies that the rest of the kernel took.
 */
public final class DataWatch {
  private record Watched(String name, VarHandle field, @Nullable Object copy) {}

  private final Object model;
  private final Watched[] watched;

  public DataWatch(MethodHandles.Lookup lookup, Object model) {
    this.model = model;
    List<Watched> fields = new ArrayList<>();
    Module own = lookup.lookupClass().getModule();
    for (Class<?> type = model.getClass();
        type != null && type.getModule() == own;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        boolean changeable =
            field.getType().isArray()
                || List.class.isAssignableFrom(field.getType())
                || (field.getType().isPrimitive() && !Modifier.isFinal(modifiers));
        if (changeable && !Modifier.isStatic(modifiers)) {
          VarHandle handle = Data.handle(lookup, type, field.getName());
          Object value = handle.get(model);
          fields.add(
              new Watched(
                  field.getName(),
                  handle,
                  value instanceof List<?> list ? new ArrayList<>(list) : Data.copy(value)));
        }
      }
    }
    watched = fields.toArray(Watched[]::new);
  }

  public void check() {
    for (Watched each : watched) {
      if (!Objects.deepEquals(each.copy, each.field.get(model))) {
        throw new IllegalStateException(
            each.name
                + " was changed after the sampler was made, and a method that the processor could not read may use it. Make a new sampler for new data");
      }
    }
  }
}
