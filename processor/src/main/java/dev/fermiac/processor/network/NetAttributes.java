package dev.fermiac.processor.network;

/** The "name = value;" entries of which every NET block consists. */
final class NetAttributes {
  private NetAttributes() {}

  /** Reads up to the value. */
  static Name name(Tokens tokens) throws Refusal {
    Name name = tokens.word("an attribute or '}'");
    tokens.expect('=');
    return name;
  }

  static void end(Tokens tokens) throws Refusal {
    if (tokens.peek() != '}') {
      tokens.expect(';');
    }
  }

  static void skipBlock(Tokens tokens) throws Refusal {
    tokens.expect('{');
    while (!tokens.accept('}')) {
      skipValue(tokens, name(tokens));
    }
  }

  static void skipValue(Tokens tokens, Name attribute) throws Refusal {
    int depth = 0;
    for (char c; (c = tokens.peek()) != ';' && c != '}' && c != Tokens.END; tokens.skipToken()) {
      if (c == '{') {
        throw new Refusal(
            tokens.line(), "a '{' is out of place; if this is a GeNIe .dsl file, save it as .xdsl");
      }
      // Running on into the next attribute would drop it silently.
      if (c == '=' && depth == 0) {
        throw new Refusal(attribute.line(), "%s does not end with ';'", attribute.quoted());
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      Limit.NESTING.check(depth, tokens.line());
    }
    if (depth != 0 && !tokens.atEnd()) {
      throw new Refusal(attribute.line(), "the parentheses of %s do not match", attribute.quoted());
    }
    end(tokens);
  }
}
