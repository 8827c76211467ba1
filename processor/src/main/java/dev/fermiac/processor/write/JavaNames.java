package dev.fermiac.processor.write;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;

/** Makes distinct Java names from any text. */
final class JavaNames {
  /** A nested class's name is part of a file's, which has 255 bytes at most. */
  private static final int LONGEST = 80;

  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu}\\p{Ll})|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|[^\\p{L}\\p{N}]+");
  private static final Pattern ACCENTS = Pattern.compile("(?<=[A-Za-z])\\p{M}+");
  private static final Pattern MINUS = Pattern.compile("^-(?=[\\d.]|$)");
  private static final Pattern NOT_PLAIN = Pattern.compile("[^A-Za-z0-9]");
  private static final Pattern UNSAFE_IN_JAVADOC = Pattern.compile("[^\\p{L}\\p{N} _.,:=+()-]");
  private static final ImmutableMap<String, String> SIGNS =
      ImmutableMap.of(
          "<=", " le ", ">=", " ge ", "\u2264", " le ", "\u2265", " ge ", "\u00df", "ss", "<",
          " lt ", ">", " gt ", "+", " plus ");

  private final Set<String> taken = new HashSet<>();

  /** Keeps a name from being handed out. */
  JavaNames reserve(String name) {
    taken.add(name.toLowerCase(Locale.ROOT));
    return this;
  }

  /**
   * Returns names such as {@code JOHN_CALLS}. Suffixes come last, so none takes another's own name.
   */
  static List<String> constants(List<String> texts) {
    JavaNames names = new JavaNames();
    List<String> wanted =
        texts.stream()
            .map(text -> legal(String.join("_", words(text)).toUpperCase(Locale.ROOT), "_"))
            .toList();
    List<Boolean> first =
        wanted.stream().map(name -> names.taken.add(name.toLowerCase(Locale.ROOT))).toList();
    return IntStream.range(0, wanted.size())
        .mapToObj(k -> first.get(k) ? wanted.get(k) : names.distinct(wanted.get(k)))
        .toList();
  }

  /** Returns text that is safe in a Javadoc comment. */
  static String inJavadoc(String text) {
    return UNSAFE_IN_JAVADOC
        .matcher(text)
        .replaceAll(
            match ->
                Character.isISOControl(match.group().charAt(0))
                    ? " "
                    : "&#" + match.group().codePointAt(0) + ";");
  }

  /** Returns a name such as {@code JohnCalls}, that any file system can tell from the others. */
  String type(String text) {
    String joined =
        words(text).stream()
            .map(word -> NOT_PLAIN.matcher(word).replaceAll(""))
            .filter(word -> !word.isEmpty())
            .map(word -> Ascii.toUpperCase(word.charAt(0)) + Ascii.toLowerCase(word.substring(1)))
            .collect(Collectors.joining());
    return distinct(legal(joined, "Node"));
  }

  private static List<String> words(String text) {
    String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    plain = MINUS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFC)).replaceFirst("minus ");
    for (Map.Entry<String, String> sign : SIGNS.entrySet()) {
      plain = plain.replace(sign.getKey(), sign.getValue());
    }
    return WORD_BREAK.splitAsStream(plain).filter(word -> !word.isEmpty()).toList();
  }

  private static String legal(String wanted, String prefix) {
    StringBuilder legal = new StringBuilder();
    wanted
        .codePoints()
        .filter(Character::isJavaIdentifierPart)
        .limit(LONGEST)
        .forEach(legal::appendCodePoint);
    String base = legal.toString();
    if (!SourceVersion.isName(base)) {
      base = prefix + (base.isEmpty() || base.equals("_") ? "0" : base);
    }
    return base;
  }

  private String distinct(String base) {
    String name = base;
    for (int count = 2; !taken.add(name.toLowerCase(Locale.ROOT)); count++) {
      name = base + "_" + count;
    }
    return name;
  }
}
