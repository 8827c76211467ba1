package dev.fermiac.internal.io.csv;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.io.AtomicFiles;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.ChainDiagnostics;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Timing;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes draws in CmdStan's conventions, one file for each chain. */
public final class CsvFiles {
  private static final String SIGNATURE = "# fermiac_csv_version = ";
  private static final int VERSION = 1;

  /** Past this many evaluations of terms, the log density is left out. */
  private static final double MOST_WORK = 5e8;

  private final Evidence evidence;
  private final Layout layout;
  private final Summary summary;
  private final List<Warning> warnings;
  private final Sample sample;
  private final String method;
  private final CsvColumns columns;
  private final @Nullable State state;
  private final boolean weighted;
  private final int chains;

  public CsvFiles(
      Program program,
      Evidence evidence,
      Summary summary,
      List<Warning> warnings,
      Sample sample,
      String method) {
    this.evidence = evidence;
    this.summary = summary;
    this.warnings = warnings;
    this.sample = sample;
    this.method = method;
    layout = evidence.layout();
    columns = new CsvColumns(evidence);
    chains = summary instanceof ChainDiagnostics diagnostics ? diagnostics.chains() : 1;
    weighted =
        IntStream.range(0, sample.draws().size())
            .anyMatch(draw -> sample.weight(draw) != sample.weight(0));
    Terms terms = new Terms(program, evidence);
    boolean whole = program.nodes().stream().noneMatch(node -> node.timing() == Timing.PREVIOUS);
    state =
        whole && (double) terms.count() * sample.draws().size() <= MOST_WORK
            ? new State(terms)
            : null;
  }

  public List<Path> write(Path folder) throws IOException {
    Files.createDirectories(folder);
    IntFunction<Path> file =
        chain ->
            folder.resolve(
                CsvColumns.identifier(layout.graph().name()) + "-" + (chain + 1) + ".csv");
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    IntStream.range(0, chains)
        .forEach(chain -> files.put(file.apply(chain), out -> write(chain, out)));
    AtomicFiles.write(files);
    // The further chains of an earlier run would be read as this one's.
    for (int chain = chains; ours(file.apply(chain)); chain++) {
      Files.delete(file.apply(chain));
    }
    return List.copyOf(files.keySet());
  }

  private static boolean ours(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(SIGNATURE.length()), StandardCharsets.UTF_8)
          .equals(SIGNATURE);
    }
  }

  private void write(int chain, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    int length = sample.draws().size() / chains;
    out.write(
        SIGNATURE
            + VERSION
            + "\n"
            + """
        # model = %s
        # method = sample
        #   sample
        #     num_samples = %s
        #     num_warmup = 0
        #     save_warmup = 0
        #     thin = 1
        #     algorithm = fixed_param
        # id = %s
        # fermiac_seed = %s
        # fermiac_method = %s
        """
                .formatted(
                    CsvColumns.identifier(layout.graph().name()),
                    length,
                    chain + 1,
                    summary.seed(),
                    method.replaceAll("\\(.*", "")));
    for (Warning warning : warnings) {
      out.write("# warning " + warning.kind() + "\n");
    }
    for (String line : columns.legend) {
      out.write("# " + line + "\n");
    }
    out.write(
        Stream.concat(
                    weighted ? Stream.of("lp__", "log_weight__") : Stream.of("lp__"),
                    columns.names.stream())
                .collect(Collectors.joining(","))
            + "\n");
    double[] values = IntStream.range(0, layout.slots()).mapToDouble(evidence::value).toArray();
    IntToDoubleFunction bySlot = slot -> values[slot];
    for (int draw = chain * length; draw < (chain + 1) * length; draw++) {
      Interrupts.check();
      sample.draws().read(draw, values);
      Arrays.setAll(values, slot -> evidence.known(slot) ? evidence.value(slot) : values[slot]);
      out.write(
          number(logDensity(values))
              + (weighted ? "," + number(Math.log(sample.weight(draw))) : ""));
      for (int slot : columns.slots) {
        Node node = layout.owner(slot);
        out.write(',');
        out.write(
            !layout.exists(node, layout.element(slot), bySlot)
                ? "nan"
                : node.kind() == Kind.REAL
                    ? number(values[slot])
                    : Integer.toString((int) values[slot] + (node.kind() == Kind.CHOICE ? 1 : 0)));
      }
      out.write('\n');
    }
    out.flush();
  }

  private double logDensity(double[] values) {
    if (state == null) {
      return Double.NaN;
    }
    state.load(values);
    double sum = 0;
    try {
      for (int term = 0; term < state.terms.count(); term++) {
        sum +=
            state.terms.latent(term) || state.terms.constrains(term) ? state.logDensity(term) : 0;
      }
    } catch (RuntimeException e) {
      return Double.NaN; // a prediction may go where no density was ever asked for
    }
    return sum;
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? Double.toString(value)
        : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }
}
