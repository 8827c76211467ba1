package dev.fermiac.processor.network;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads the list of a BIF variable's states. Commas are optional in BIF, yet bnlearn and pgmpy
 * write "very low" and "(0,5]" without quotes, so the declared count decides where to split.
 */
final class BifStates {
  private BifStates() {}

  /** Reads from after the word "discrete" to the closing brace. */
  static List<Name> read(Tokens tokens, Name node) throws Refusal {
    int line = tokens.line();
    int count = -1;
    if (tokens.accept('[')) {
      count = tokens.whole("the number of states");
      Limit.STATES.check(count, line);
      tokens.expect(']');
    }
    tokens.accept('=');
    tokens.expect('{');
    Tokens start = tokens.fork();
    List<Name> words = split(tokens, ",{}" + Syntax.SPACES);
    if (words.size() == count) {
      return words;
    }
    List<Name> phrases = intervals(start.fork());
    if (phrases.size() == count) {
      return phrases;
    }
    if (count < 0) {
      return phrases.size() > 1 ? phrases : words;
    }
    List<Name> unbalanced = split(start, ",{}");
    if (unbalanced.size() == count) {
      return unbalanced;
    }
    throw new Refusal(
        line,
        "%s is declared with %d states but lists %d; correct the count, or put each state in quotes",
        node.quoted(),
        count,
        phrases.size() == 1 ? words.size() : phrases.size());
  }

  private static List<Name> split(Tokens tokens, String stops) throws Refusal {
    List<Name> states = new ArrayList<>();
    while (!tokens.accept('}')) {
      Limit.STATES.check(states.size() + 1L, tokens.line());
      states.add(tokens.phrase(stops, "a state or '}'"));
      tokens.accept(',');
    }
    return states;
  }

  /** Splits at commas, except for those inside brackets. */
  private static List<Name> intervals(Tokens tokens) throws Refusal {
    List<Name> states = new ArrayList<>();
    while (!tokens.accept('}')) {
      int length = tokens.peek() == '"' ? 0 : bracketedLength(tokens);
      if (length == 0) {
        states.add(tokens.phrase(",{}", "a state or '}'"));
      } else {
        states.add(new Name(tokens.ahead(length), tokens.line()));
        tokens.skip(length);
      }
      tokens.accept(',');
    }
    return states;
  }

  /** Returns the length of a state such as "(0,5]" or "age[5, 9[", or 0 if none starts here. */
  private static int bracketedLength(Tokens tokens) {
    boolean open = false;
    boolean holdsComma = false;
    int length = 0;
    for (int i = 0; i < Limit.NAME.most; i++) {
      char c = tokens.peek(i);
      if (c == Tokens.END || c == '\n' || c == '}' || (c == ',' && !open) || tokens.commentAt(i)) {
        break;
      }
      if ("()[]".indexOf(c) >= 0) {
        open = !open;
      } else if (c == ',') {
        holdsComma = true;
      }
      length = Syntax.isBlank(c) ? length : i + 1;
    }
    return holdsComma && !open ? length : 0;
  }
}
