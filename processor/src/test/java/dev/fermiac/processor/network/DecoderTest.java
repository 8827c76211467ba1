package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.processor.network.Reading.BIF;
import static dev.fermiac.processor.network.Reading.SAMPLES;
import static dev.fermiac.processor.network.Reading.XDSL;
import static dev.fermiac.processor.network.Reading.assertRefused;
import static dev.fermiac.processor.network.Reading.gzip;
import static dev.fermiac.processor.network.Reading.read;
import static dev.fermiac.processor.network.Reading.states;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class DecoderTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsEveryFormatHoweverItIsSaved(String encoding) throws Exception {
    for (String sample : SAMPLES) {
      String text = sample.replace("yes", "été €");
      for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
          byte[] bytes = (mark + text.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
          assertThat(read(bytes)).isEqualTo(read(text));
          assertThat(read(gzip(bytes))).isEqualTo(read(text));
        }
      }
    }
  }

  @Test
  void joinsSeparateAccents() throws Exception {
    assertThat(states(BIF.replace("(yes)", "(é)").replace("yes", "e\u0301"), 0)).contains("é");
  }

  @Test
  void followsADeclaredCodePage() throws Exception {
    String text = XDSL.replace("ISO-8859-1", "windows-1250").replace("yes", "żółć");
    assertThat(read(text.getBytes(Charset.forName("windows-1250")))).isEqualTo(read(text));
    assertThat(states(text, 0)).contains("żółć");
  }

  @Test
  void keepsUtf8BesideAStrayByte() throws Exception {
    String text = BIF.replace("yes", "été") + "// x";
    byte[] bytes = text.getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xe6;
    assertThat(read(bytes)).isEqualTo(read(text));
  }

  @Test
  void countsLinesWhateverEndsThem() throws Exception {
    assertRefused(BIF.replace("(no)", "(x)").replace("\n", "\r"), 7, "'x'");
    assertRefused(BIF.replace("(no)", "(x)").replace("\n", "\r\n"), 7, "'x'");
  }

  @Test
  void refusesWhatIsNoNetwork() throws Exception {
    assertRefused("", 1, "empty");
    assertRefused("\ufeff\n// nothing\n", 1, "empty");
    assertRefused("\na,b\n1,2", 2, "expected the start of a BIF");
    assertRefused("PK\3\4", 1, "zip archive");
    assertRefused(BIF.replace("mid", "\0"), 3, "binary");
    assertRefused(Arrays.copyOf(gzip(BIF.getBytes(UTF_8)), 40), 1, "gzip data is damaged");
  }

  @Test
  void boundsTheUnzippedSize() throws Exception {
    assertRefused(gzip(new byte[Limit.BYTES.most + 1]), 1, "limit of 67,108,864 bytes");
  }

  @Test
  void passesOnAFailureOfTheStream() throws Exception {
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    assertThrows(IOException.class, () -> NetworkReader.read("f", closed));
  }
}
