package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.common.primitives.ImmutableIntArray;
import dev.fermiac.processor.network.NetworkFile.Node;
import dev.fermiac.processor.network.NetworkFile.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes give a sound network or a located error. The ordinary tests replay
 * ReaderFuzzTestInputs. With JAZZER_FUZZ=1, one method at a time is fuzzed, and what it finds is
 * added there.
 */
@Timeout(10)
final class ReaderFuzzTest {
  private static final String DURATION = "90s";
  private static final Pattern LOCATED = Pattern.compile("f:([1-9]\\d*): \\P{Cc}+");

  static List<Path> inputs() throws IOException, URISyntaxException {
    try (Stream<Path> files =
        Files.walk(Path.of(ReaderFuzzTest.class.getResource("ReaderFuzzTestInputs").toURI()))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Jazzer would replay these too, but its agent takes seconds to start. */
  @ParameterizedTest
  @MethodSource("inputs")
  void replay(Path input) throws IOException, NetworkFormatException {
    byte[] bytes = Files.readAllBytes(input);
    check(bytes);
    boolean seed = input.getFileName().toString().contains(".");
    if (seed) {
      assertSound(Reading.read(bytes));
    }
  }

  @FuzzTest(maxDuration = DURATION)
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void bif(byte[] bytes) throws IOException {
    check(bytes);
  }

  @FuzzTest(maxDuration = DURATION)
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void xmlbif(byte[] bytes) throws IOException {
    check(bytes);
  }

  @FuzzTest(maxDuration = DURATION)
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void net(byte[] bytes) throws IOException {
    check(bytes);
  }

  @FuzzTest(maxDuration = DURATION)
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void xdsl(byte[] bytes) throws IOException {
    check(bytes);
  }

  @FuzzTest(maxDuration = DURATION)
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void uai(byte[] bytes) throws IOException {
    check(bytes);
  }

  private static void check(byte[] bytes) throws IOException {
    PrintStream console = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      assertSound(Reading.read(bytes));
    } catch (NetworkFormatException e) {
      assertLocated(e.getMessage(), bytes);
    } finally {
      System.setErr(console);
    }
    // Jazzer announces each class as it loads.
    assertWithMessage("what was printed")
        .that(printed.toString(UTF_8).lines().filter(line -> !line.startsWith("INFO: ")).toList())
        .isEmpty();
  }

  private static void assertLocated(String message, byte[] bytes) throws IOException {
    Matcher located = LOCATED.matcher(message);
    assertWithMessage("one located line: %s", message).that(located.matches()).isTrue();
    try {
      long ends =
          Decoder.text(new ByteArrayInputStream(bytes)).chars().filter(c -> c == '\n').count();
      assertWithMessage(message).that(Long.parseLong(located.group(1))).isAtMost(ends + 1);
    } catch (Refusal undecodable) {
      assertThat(message).endsWith(undecodable.getMessage());
    }
  }

  private static void assertSound(NetworkFile network) {
    assertThat(network.nodes()).isNotEmpty();
    assertThat(network.nodes().stream().map(Node::name).toList()).containsNoDuplicates();
    for (Node node : network.nodes()) {
      assertThat(node.states()).isNotEmpty();
      assertThat(node.states()).containsNoDuplicates();
    }
    for (Table table : network.tables()) {
      assertThat(table.scope().asList()).containsNoDuplicates();
      assertThat(table.values().length())
          .isEqualTo(
              table.scope().stream().map(n -> width(network, n)).reduce(1, Math::multiplyExact));
      assertThat(table.values().stream().allMatch(x -> x >= 0 && Double.isFinite(x))).isTrue();
      assertThat(table.values().stream().anyMatch(x -> x > 0)).isTrue();
    }
    if (network.directed()) {
      assertThat(network.tables()).hasSize(network.nodes().size());
      for (int node = 0; node < network.nodes().size(); node++) {
        assertConditional(network.tables().get(node), node, width(network, node));
      }
      assertAcyclic(network);
    }
  }

  private static int width(NetworkFile network, int node) {
    return network.nodes().get(node).states().size();
  }

  private static void assertConditional(Table table, int child, int width) {
    assertThat(table.scope().get(table.scope().length() - 1)).isEqualTo(child);
    for (int from = 0; from < table.values().length(); from += width) {
      assertThat(table.values().subArray(from, from + width).stream().sum()).isWithin(1e-9).of(1);
    }
  }

  private static void assertAcyclic(NetworkFile network) {
    BitSet placed = new BitSet();
    for (int before = -1; before < placed.cardinality(); ) {
      before = placed.cardinality();
      for (Table table : network.tables()) {
        ImmutableIntArray scope = table.scope();
        if (scope.stream().limit(scope.length() - 1).allMatch(placed::get)) {
          placed.set(scope.get(scope.length() - 1));
        }
      }
    }
    assertThat(placed.cardinality()).isEqualTo(network.nodes().size());
  }
}
