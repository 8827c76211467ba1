package dev.fermiac.internal.io.stored;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.filter.Lineage;
import dev.fermiac.internal.method.filter.ParticleCloud;
import dev.fermiac.internal.method.filter.ParticleFilter;
import dev.fermiac.internal.model.Layout;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a filter's state. The format is in docs/time.md. Slots are saved by name,
 * because their order may change from one release to the next.
 */
public final class SavedFilter {
  private static final byte[] MAGIC = "Fermiac filter\n".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int TEXTS_BEFORE_OPTIONS = 3;
  private static final Pattern COLLAPSED = Pattern.compile("collapsing \\[(.*)]$");

  private final ParticleFilter filter;
  private final Layout layout;
  private final ParticleCloud cloud;

  private SavedFilter(ParticleFilter filter, ParticleCloud cloud) {
    this.filter = filter;
    this.cloud = cloud;
    layout = filter.stepLayout.layout;
  }

  public static byte[] write(ParticleFilter filter, ParticleCloud cloud, long seed)
      throws IOException {
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    new SavedFilter(filter, cloud).write(new DataOutputStream(payload), seed);
    byte[] bytes = payload.toByteArray();
    return ByteBuffer.allocate(MAGIC.length + 3 * Integer.BYTES + bytes.length)
        .put(MAGIC)
        .putInt(VERSION)
        .putInt(bytes.length)
        .put(bytes)
        .putInt(checksum(bytes))
        .array();
  }

  /** Returns the checked contents of a saved filter. It reads no further than their end. */
  public static byte[] contents(InputStream source) throws IOException {
    DataInputStream in = new DataInputStream(source);
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new IOException("This is not a saved filter");
    }
    try {
      int version = in.readInt();
      if (version != VERSION) {
        throw new IOException(
            "The saved filter has format version "
                + version
                + ", and this release reads version "
                + VERSION
                + ". It is damaged, or from a later release");
      }
      byte[] bytes = in.readNBytes(Math.max(0, in.readInt()));
      if (in.readInt() != checksum(bytes)) {
        throw new IOException("The saved filter is damaged: its checksum is wrong");
      }
      return bytes;
    } catch (EOFException e) {
      throw endsTooSoon(e);
    }
  }

  private static IOException endsTooSoon(EOFException cause) {
    return new IOException("The saved filter is damaged: it ends too soon", cause);
  }

  /** Returns the variables that were carried exactly, or null if collapsing was not asked for. */
  public static @Nullable List<String> collapsed(byte[] contents) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(contents));
    try {
      for (int k = 0; k < TEXTS_BEFORE_OPTIONS; k++) {
        in.readUTF();
      }
      Matcher list = COLLAPSED.matcher(in.readUTF());
      return !list.find()
          ? null
          : list.group(1).isEmpty() ? List.of() : List.of(list.group(1).split(", ", -1));
    } catch (EOFException e) {
      throw endsTooSoon(e);
    }
  }

  /** Fills a new cloud, and returns the seed. */
  public static long read(ParticleFilter filter, byte[] contents, ParticleCloud cloud)
      throws IOException {
    try {
      return new SavedFilter(filter, cloud)
          .read(new DataInputStream(new ByteArrayInputStream(contents)));
    } catch (EOFException e) {
      throw endsTooSoon(e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("The saved filter is damaged: " + e.getMessage(), e);
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private String options() {

    return String.format(
        Locale.ROOT,
        "%d particles, %s resampling below %.6f, collapsing %s",
        filter.size,
        filter.options.scheme(),
        filter.options.resampleBelow(),
        filter.collapse.active() ? filter.collapsed() : "nothing");
  }

  private void write(DataOutputStream out, long seed) throws IOException {
    Fingerprint print = Fingerprint.of(filter.stepLayout.timeline);
    for (String text : List.of(layout.graph().name(), print.structure(), print.data(), options())) {
      out.writeUTF(text);
    }
    out.writeLong(seed);
    out.writeLong(cloud.steps);
    if (cloud.steps == 0) {
      return;
    }
    out.writeInt(layout.slots());
    for (int slot = 0; slot < layout.slots(); slot++) {
      out.writeUTF(layout.name(slot));
      out.writeDouble(cloud.evidence.value(slot));
      out.writeBoolean(cloud.evidence.imposed(slot));
      out.writeUTF(cloud.held[slot].name());
    }
    for (IntList slots : List.of(cloud.rows, cloud.digits)) {
      out.writeInt(slots.size());
      writeColumn(out, slots.toArray());
    }
    for (Object column : columns(IntStream.range(0, layout.slots()).toArray())) {
      writeColumn(out, column);
    }
    writeColumn(
        out,
        new double[] {
          cloud.total,
          cloud.logTotal,
          cloud.effectiveSize,
          cloud.logEvidence,
          cloud.evidenceVariance,
          cloud.stepLogEvidence,
          cloud.stepVariance
        });
    out.writeBoolean(cloud.exact);
    out.writeLong(cloud.depletedAt);
    out.writeDouble(cloud.lineage.youngerAge);
    out.writeDouble(cloud.lineage.elderAge);
    out.writeDouble(cloud.lineage.recovering);
  }

  /** Lists the arrays to save, given the slots in the file's order. */
  private List<Object> columns(int[] slots) {
    List<Object> columns = new ArrayList<>(List.of(cloud.logWeights));
    Arrays.stream(slots)
        .filter(slot -> cloud.held[slot] == ParticleCloud.Held.SAMPLED)
        .forEach(slot -> columns.add(cloud.column(slot)));
    columns.addAll(cloud.normal.subList(0, ParticleCloud.mean(cloud.rows.size())));
    columns.addAll(cloud.cells.subList(0, cloud.digits.size() == 0 ? 0 : cells()));
    columns.addAll(List.of(cloud.lineage.borders));
    columns.addAll(
        List.of(cloud.lineage.shares[Lineage.OLDER], cloud.lineage.shares[Lineage.YOUNGER]));
    return columns;
  }

  private int cells() {
    return Arrays.stream(cloud.digits.toArray())
        .map(slot -> filter.collapse.states[slot])
        .reduce(1, (a, b) -> a * b);
  }

  private int length(Object column) {
    return column == cloud.logWeights ? cloud.size : Array.getLength(column);
  }

  private void writeColumn(DataOutputStream out, Object column) throws IOException {
    for (int i = 0, n = length(column); i < n; i++) {
      if (column instanceof double[] doubles) {
        out.writeDouble(doubles[i]);
      } else {
        out.writeInt(((int[]) column)[i]);
      }
    }
  }

  private void readColumn(DataInputStream in, Object column) throws IOException {
    for (int i = 0, n = length(column); i < n; i++) {
      if (column instanceof double[] doubles) {
        doubles[i] = in.readDouble();
      } else {
        ((int[]) column)[i] = in.readInt();
      }
    }
  }

  private static void require(boolean same, String difference) throws IOException {
    if (!same) {
      throw new IOException("The saved filter " + difference);
    }
  }

  private long read(DataInputStream in) throws IOException {
    Fingerprint print = Fingerprint.of(filter.stepLayout.timeline);
    String model = in.readUTF();
    require(
        model.equals(layout.graph().name()),
        "is of the model " + model + ", not " + layout.graph().name());
    require(
        in.readUTF().equals(print.structure()),
        "is of a model " + model + " with other variables, parents or sizes");
    require(
        in.readUTF().equals(print.data()),
        "is of a model " + model + " with other data in its fields");
    String options = in.readUTF();
    require(options.equals(options()), "has " + options + ", but this one has " + options());
    long seed = in.readLong();
    cloud.steps = in.readLong();
    if (cloud.steps == 0) {
      return seed;
    }
    int[] slots = readSlots(in);
    require(
        filter.stepLayout.agrees(cloud.evidence),
        "was given other values for what exists only once");
    for (IntList list : List.of(cloud.rows, cloud.digits)) {
      for (int left = in.readInt(); left > 0; left--) {
        list.add(slots[in.readInt()]);
      }
    }
    cloud.reserve(cells());
    for (Object column : columns(slots)) {
      readColumn(in, column);
    }
    double largest = Columns.current().max(cloud.logWeights, cloud.size);
    Columns.current()
        .exp(cloud.logWeights, largest, Columns.LEAST_EXPONENT, cloud.weights, cloud.size);
    cloud.anyDead =
        !Columns.current()
            .within(cloud.logWeights, -Double.MAX_VALUE, Double.MAX_VALUE, cloud.size);
    cloud.total = in.readDouble();
    cloud.logTotal = in.readDouble();
    cloud.effectiveSize = in.readDouble();
    cloud.logEvidence = in.readDouble();
    cloud.evidenceVariance = in.readDouble();
    cloud.stepLogEvidence = in.readDouble();
    cloud.stepVariance = in.readDouble();
    cloud.exact = in.readBoolean();
    cloud.depletedAt = in.readLong();
    cloud.lineage.youngerAge = in.readDouble();
    cloud.lineage.elderAge = in.readDouble();
    cloud.lineage.recovering = in.readDouble();
    return seed;
  }

  /** Returns our slot for each of the file's. */
  private int[] readSlots(DataInputStream in) throws IOException {
    Map<String, Integer> byName = new HashMap<>();
    IntStream.range(0, layout.slots()).forEach(slot -> byName.put(layout.name(slot), slot));
    require(in.readInt() == layout.slots(), "has another number of values");
    int[] slots = new int[layout.slots()];
    for (int k = 0; k < slots.length; k++) {
      String name = in.readUTF();
      slots[k] = byName.getOrDefault(name, -1);
      require(slots[k] >= 0, "has a value " + name + ", which this model lacks");
      cloud.evidence.set(slots[k], in.readDouble(), in.readBoolean());
      cloud.held[slots[k]] = ParticleCloud.Held.valueOf(in.readUTF());
    }
    return slots;
  }
}
