package dev.fermiac.processor.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Turns bytes into text whose lines end in LF, going by the bytes rather than by any label. */
final class Decoder {
  /** Latin-1, plus the punctuation that Windows puts where Latin-1 has control codes. */
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int SAMPLE = 1024;

  private Decoder() {}

  static String text(InputStream in) throws IOException, Refusal {
    byte[] bytes = bounded(in);
    for (int layers = 1; startsWith(bytes, 0x1f, 0x8b); layers++) {
      Limit.GZIP_LAYERS.check(layers, 1);
      bytes = unzip(bytes);
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw new Refusal(1, "this is a zip archive; unpack the network file, or gzip it instead");
    }
    String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
    // Old DOS editors end a file with Ctrl-Z.
    text = CharMatcher.anyOf("\0\u001a").trimTrailingFrom(text);
    text = CharMatcher.is('\ufeff').trimLeadingFrom(text);
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw new Refusal(
          1 + CharMatcher.is('\n').countIn(text.substring(0, zero)),
          "the file holds binary data; save the network as text: BIF, XMLBIF, NET, XDSL or UAI");
    }
    return composed(text);
  }

  /** Joins letters to accents that were saved as separate characters, as macOS may do. */
  private static String composed(String text) {
    if (CharMatcher.inRange('\u0300', '\u036f').matchesNoneOf(text)) {
      return text;
    }
    // Normalizing all of the text would also respell signs such as the ohm.
    return Pattern.compile("\\p{L}[\\u0300-\\u036f]{1,4}")
        .matcher(text)
        .replaceAll(letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFC));
  }

  private static byte[] bounded(InputStream in) throws IOException, Refusal {
    byte[] bytes = in.readNBytes(Limit.BYTES.most);
    Limit.BYTES.check(bytes.length + (in.read() < 0 ? 0L : 1L), 1);
    return bytes;
  }

  private static byte[] unzip(byte[] bytes) throws Refusal {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
      return bounded(in);
    } catch (IOException e) {
      throw new Refusal(1, "the gzip data is damaged or cut short; copy or download it again");
    }
  }

  private static String decode(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return new String(bytes, Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return new String(bytes, Charset.forName("UTF-32BE"));
    }
    Optional<Charset> utf16 = utf16(bytes);
    if (utf16.isPresent()) {
      return new String(bytes, utf16.get());
    }
    // Other encodings are almost never valid UTF-8 by accident, so this outranks a declaration.
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    return legacy(bytes);
  }

  /** Without a mark, UTF-16 shows as a zero in every other byte of its ASCII characters. */
  private static Optional<Charset> utf16(byte[] bytes) {
    int length = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(UTF_16BE);
    }
    if (startsWith(bytes, 0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 16) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  /** Decodes a code page, or UTF-8 into which an editor has dropped a few Latin-1 bytes. */
  private static String legacy(byte[] bytes) {
    String western = new String(bytes, WESTERN);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (utf8.decode(in, out, true).isError()) {
      out.put(western.charAt(in.position()));
      in.position(in.position() + 1);
      strays++;
    }
    out.flip();
    if (strays == 0) {
      return out.toString();
    }
    Optional<Charset> declared = declared(bytes);
    if (declared.isPresent()) {
      return new String(bytes, declared.get());
    }
    long sequences = out.chars().filter(c -> c > 0x7f).count() - strays;
    return sequences >= strays || startsWith(bytes, 0xef, 0xbb, 0xbf) ? out.toString() : western;
  }

  /** Returns the code page that an XML declaration names, unless the bytes rule it out. */
  private static Optional<Charset> declared(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, SAMPLE), ISO_8859_1);
    Matcher matcher =
        Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.:-]*)").matcher(head);
    if (!matcher.find()) {
      return Optional.empty();
    }
    try {
      Charset charset = Charset.forName(matcher.group(1));
      String text = new String(bytes, charset);
      boolean fits = text.contains(matcher.group()) && text.indexOf('\ufffd') < 0;
      return fits && !charset.equals(ISO_8859_1) ? Optional.of(charset) : Optional.empty();
    } catch (IllegalArgumentException unknownCharset) {
      return Optional.empty();
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
