package dev.fermiac.processor.network;

import static dev.fermiac.processor.network.Refusal.quote;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The declared nodes, or the declared states of one node, in order. */
final class Names {
  private static final int MOST_LISTED = 8;

  private final String kind;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final BitSet lengths = new BitSet();

  /** The kind completes "is not a ...", as "node" does. */
  Names(String kind) {
    this.kind = kind;
  }

  void add(Name name) throws Refusal {
    Limit.NAME.check(name.text().length(), name.line());
    if (name.text().isBlank()) {
      throw new Refusal(name.line(), "a %s has no name", kind);
    }
    if (indexes.putIfAbsent(name.text(), names.size()) != null) {
      throw new Refusal(name.line(), "%s is declared twice as a %s", name.quoted(), kind);
    }
    names.add(name.text());
    lengths.set(name.text().length());
  }

  int size() {
    return names.size();
  }

  String quoted(int index) {
    return quote(names.get(index));
  }

  ImmutableList<String> list() {
    return ImmutableList.copyOf(names);
  }

  int indexOf(Name name) throws Refusal {
    Integer index = indexes.get(name.text());
    if (index == null) {
      throw new Refusal(name.line(), "%s is not a %s%s", name.quoted(), kind, hint(name.text()));
    }
    return index;
  }

  /**
   * Reads one of the names. Writers leave even "very low" and "(0,5]" unquoted, so only the
   * declarations can tell where a name ends; the longest that fits wins.
   */
  int read(Tokens tokens) throws Refusal {
    if (tokens.peek() != '"') {
      for (int n = lengths.length() - 1; n > 0; n = lengths.previousSetBit(n - 1)) {
        Integer index = tokens.endsAfter(n) ? indexes.get(tokens.ahead(n)) : null;
        if (index != null) {
          tokens.skip(n);
          return index;
        }
      }
    }
    return indexOf(tokens.word("a " + kind));
  }

  private String hint(String unknown) {
    for (String name : names) {
      if (name.equalsIgnoreCase(unknown)) {
        return "; did you mean " + quote(name) + "?";
      }
    }
    return names.isEmpty() || names.size() > MOST_LISTED
        ? "; check the spelling against the declarations"
        : "; the file declares " + String.join(", ", names.stream().map(Refusal::quote).toList());
  }
}
