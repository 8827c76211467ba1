package dev.fermiac;

import dev.fermiac.internal.eval.binding.SeriesBinder;
import dev.fermiac.internal.io.transport.SamplerOrigin;
import dev.fermiac.internal.model.Binding;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sampler in transit. It has no evidence if that is only the model's own. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SerializedSampler(
    SamplerOrigin.Packed origin,
    int steps,
    boolean counted,
    double @Nullable [] values,
    BitSet imposed)
    implements Serializable {
  static SerializedSampler of(Sampler<?> sampler) throws ObjectStreamException {
    Evidence evidence = sampler.evidence;
    int slots = evidence.layout().slots();
    BitSet imposed = new BitSet();
    IntStream.range(0, slots).filter(evidence::imposed).forEach(imposed::set);
    return new SerializedSampler(
        sampler.origin.pack(),
        evidence.layout().graph().steps(),
        sampler.counted,
        sampler.getClass() == Sampler.class
            ? IntStream.range(0, slots).mapToDouble(evidence::value).toArray()
            : null,
        imposed);
  }

  private Object readResolve() throws ObjectStreamException {
    Sampler<?> plain = (Sampler<?>) origin.unpack();
    if (values == null) {
      return plain;
    }
    Program program =
        steps == plain.program.layout().graph().steps()
            ? plain.program
            : SeriesBinder.unrolled(Timeline.of(plain.program, "A series"), plain.evidence, steps)
                .program();
    Evidence evidence = new Evidence(program.layout());
    if (values.length != program.layout().slots()) {
      throw new InvalidObjectException(
          "This sampler was serialized from another version of its model");
    }
    IntStream.range(0, values.length)
        .forEach(slot -> evidence.set(slot, values[slot], imposed.get(slot)));
    return new Sampler<>(plain.origin, new Binding(program, evidence), counted);
  }
}
