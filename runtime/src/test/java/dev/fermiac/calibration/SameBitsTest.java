package dev.fermiac.calibration;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SameBitsTest {
  /** The first round is cold, and by the last three the JIT has compiled the inner loops. */
  private static final List<String> THREADS = List.of("1", "2", "7", "1", "2", "7");

  @TempDir static Path folder;
  private static List<String> plain;

  @BeforeAll
  static void runWithNoFlags() throws Exception {
    plain = rounds("PlainColumns", THREADS);
  }

  @Test
  void neitherThreadsNorTheJitNorTheVectorModuleChangeABit() throws Exception {
    List<String> rounds = new ArrayList<>(plain);
    rounds.addAll(
        rounds(
            "VectorColumns",
            List.of("7", "2", "1", "7", "2", "1"),
            "--add-modules",
            "jdk.incubator.vector",
            "-Dfermiac.vector=eager"));
    for (int round = 1; round < rounds.size(); round++) {
      assertSameBits("round " + round, rounds.get(round));
    }
  }

  @Test
  void theSwitchToVectorsInMidRunChangesNoBit() throws Exception {
    List<String> lines = run(LazySwitch.class, List.of(), "--add-modules", "jdk.incubator.vector");
    assertThat(lines.subList(0, 2)).containsExactly("PlainColumns", "VectorColumns").inOrder();
    assertWithMessage("the filter that ran across the switch")
        .that(Long.parseLong(lines.get(3)))
        .isEqualTo(LazySwitch.digest(Integer.parseInt(lines.get(2))));
    assertWithMessage("bytes allocated after the switch").that(lines.get(4)).isEqualTo("0");
    assertSameBits("after the switch", lines.get(5));
  }

  private static void assertSameBits(String when, String round) {
    assertWithMessage("%s", when)
        .that(round.split(";", -1))
        .asList()
        .containsExactlyElementsIn(plain.get(0).split(";", -1));
  }

  /** Returns the digests of each round in a fresh JVM. */
  private static List<String> rounds(String columns, List<String> threads, String... flags)
      throws IOException, InterruptedException {
    List<String> lines = run(Digests.class, threads, flags);
    assertThat(lines).hasSize(1 + threads.size());
    assertThat(lines.get(0)).isEqualTo(columns);
    return lines.subList(1, lines.size());
  }

  /** Returns the lines that a program prints in a fresh JVM. */
  private static List<String> run(Class<?> program, List<String> arguments, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(arguments);
    Path out = folder.resolve("out");
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertWithMessage("finished").that(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertWithMessage("%s", Files.readString(log)).that(child.exitValue()).isEqualTo(0);
    return Files.readAllLines(out);
  }
}
