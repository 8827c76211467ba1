package dev.fermiac.internal.io.transport;

import dev.fermiac.spi.Kernel;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sampler was made from, and so can be made from again in another JVM. */
public final class SamplerOrigin {
  /**
   * An origin in transit.
   *
   * @param parts a record's components, or the model itself, or null if it has no data
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Packed(
      Class<?> sampler,
      @Nullable Class<?> kernel,
      @Nullable Class<?> model,
      @Nullable Object @Nullable [] parts)
      implements Serializable {
    /** Returns a new instance of the generated class. */
    public Object unpack() throws InvalidObjectException {
      try {
        if (kernel == null || model == null) {
          return open(sampler.getDeclaredConstructor()).newInstance();
        }
        return open(sampler.getDeclaredConstructor(kernel))
            .newInstance(open(kernel.getDeclaredConstructors()[0]).newInstance(instance(model)));
      } catch (ReflectiveOperationException | RuntimeException e) {
        throw (InvalidObjectException)
            new InvalidObjectException(
                    "Cannot make "
                        + sampler.getName()
                        + " again: "
                        + (e.getCause() != null ? e.getCause() : e))
                .initCause(e);
      }
    }

    private @Nullable Object instance(Class<?> type) throws ReflectiveOperationException {
      if (parts == null) {
        return open(type.getDeclaredConstructor()).newInstance();
      }
      return !type.isRecord()
          ? parts[0]
          : open(type.getDeclaredConstructor(
                  Arrays.stream(type.getRecordComponents())
                      .map(RecordComponent::getType)
                      .toArray(Class<?>[]::new)))
              .newInstance(parts);
    }
  }

  private final Class<?> sampler;
  private final Kernel kernel;
  private final OptionalInt digest;

  public SamplerOrigin(Class<?> sampler, Kernel kernel) {
    this.sampler = sampler;
    this.kernel = kernel;
    digest = digest();
  }

  private static <T extends AccessibleObject> T open(T member) {
    member.setAccessible(true);
    return member;
  }

  private static List<Field> fields(Object model) {
    return Stream.<Class<?>>iterate(
            model.getClass(),
            type -> type != Object.class && type != Record.class,
            Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  /**
   * The kernel has a copy of the data, but only the model can travel, so a change to it must be
   * noticed.
   */
  private OptionalInt digest() {
    Object model = kernel.model();
    int digest = 0;
    try {
      for (Field field : model == null ? List.<Field>of() : fields(model)) {
        Object value = open(field).get(model);
        boolean plain =
            field.getType().isPrimitive() || field.getType().isArray() || value instanceof List<?>;
        digest =
            31 * digest
                + (plain
                    ? Arrays.deepHashCode(
                        new Object[] {value instanceof List<?> list ? list.toArray() : value})
                    : 0);
      }
      return OptionalInt.of(digest);
    } catch (IllegalAccessException | InaccessibleObjectException e) {
      return OptionalInt.empty();
    }
  }

  public Packed pack() throws ObjectStreamException {
    Object model = kernel.model();
    if (model == null) {
      return new Packed(sampler, null, null, null);
    }
    Class<?> type = model.getClass();
    if (digest.isEmpty()) {
      throw new NotSerializableException(
          type.getName() + " is in a module that does not open its package to dev.fermiac");
    }
    if (!digest.equals(digest())) {
      throw new NotSerializableException(
          "The data of "
              + type.getSimpleName()
              + " were changed after its sampler was made. Make a new sampler");
    }
    if (type.isRecord()) {
      return new Packed(
          sampler,
          kernel.getClass(),
          type,
          Arrays.stream(type.getRecordComponents())
              .map(component -> read(model, component.getName()))
              .toArray());
    }
    boolean empty =
        fields(model).isEmpty()
            && Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 0);
    if (!empty && !(model instanceof Serializable)) {
      throw new NotSerializableException(
          sampler.getSimpleName()
              + " cannot be serialized, because its model is neither a record nor Serializable");
    }
    return new Packed(sampler, kernel.getClass(), type, empty ? null : new Object[] {model});
  }

  private static @Nullable Object read(Object model, String field) {
    try {
      return open(model.getClass().getDeclaredField(field)).get(model);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a record has a field for each component", e);
    }
  }
}
