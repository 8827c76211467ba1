package dev.fermiac.processor.network;

import static dev.fermiac.processor.network.Refusal.quote;

/**
 * A cursor over text. The caller says what it expects next, since the same characters can be a
 * keyword, a name or a number. Between calls the cursor rests on a token or at the end.
 */
final class Tokens {
  /** What {@link #peek} returns at the end. Decoded text never holds it. */
  static final char END = '\0';

  private final String text;
  private final Syntax syntax;
  private int position;
  private int line;
  private int previousLine;

  Tokens(String text, Syntax syntax, int line) throws Refusal {
    this(text, syntax, line, 0);
  }

  private Tokens(String text, Syntax syntax, int line, int position) throws Refusal {
    this.text = text;
    this.syntax = syntax;
    this.line = line;
    this.position = position;
    skip(0);
  }

  /** Returns a second cursor, for coming back to this place. */
  Tokens fork() throws Refusal {
    return new Tokens(text, syntax, line, position);
  }

  /** Returns the line of the next token or, at the end, of the last one. */
  int line() {
    return atEnd() ? previousLine : line;
  }

  boolean atEnd() {
    return position == text.length();
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : END;
  }

  /** Returns the next characters without consuming them. */
  String ahead(int length) {
    return text.substring(position, position + length);
  }

  /** Tells whether a word may end after this many characters. */
  boolean endsAfter(int length) {
    int end = position + length;
    return end == text.length() || (end < text.length() && endsWord(end));
  }

  boolean commentAt(int ahead) {
    return syntax.commentAt(text, position + ahead);
  }

  boolean accept(char symbol) throws Refusal {
    if (peek() != symbol) {
      return false;
    }
    skip(1);
    return true;
  }

  void expect(char symbol) throws Refusal {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  boolean at(String keyword) {
    return text.regionMatches(true, position, keyword, 0, keyword.length())
        && (endsAfter(keyword.length()) || peek(keyword.length()) == '"');
  }

  boolean accept(String keyword) throws Refusal {
    if (!at(keyword)) {
      return false;
    }
    skip(keyword.length());
    return true;
  }

  /** Reads a quoted string or a bare word. */
  Name word(String what) throws Refusal {
    return peek() == '"' ? string() : take(wordLength(), what);
  }

  /** Reads a quoted string, or else all up to a comment, the line's end or one of {@code stops}. */
  Name phrase(String stops, String what) throws Refusal {
    if (peek() == '"') {
      return string();
    }
    int length = 0;
    for (int i = position; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || stops.indexOf(c) >= 0 || syntax.commentAt(text, i)) {
        break;
      }
      if (!Syntax.isBlank(c)) {
        length = i + 1 - position;
      }
    }
    return take(length, what);
  }

  private Name take(int length, String what) throws Refusal {
    if (length == 0) {
      throw expected(what);
    }
    Limit.NAME.check(length, line);
    Name name = new Name(ahead(length), line);
    skip(length);
    return name;
  }

  private Name string() throws Refusal {
    int length = stringLength();
    if (length == 0 || ahead(length).indexOf('\n') >= 0) {
      throw unclosedQuote();
    }
    Limit.NAME.check(length - 2, line);
    String inside = ahead(length - 1).substring(1);
    Name name = new Name(inside.replace("\\\"", "\"").replace("\\\\", "\\"), line);
    skip(length);
    return name;
  }

  /** Returns the length of the string that starts here, with its quotes, or 0 if it is open. */
  private int stringLength() {
    for (int i = position + 1; i < text.length(); i++) {
      if (text.charAt(i) == '"') {
        return i + 1 - position;
      }
      if (text.charAt(i) == '\\') {
        i++;
      }
    }
    return 0;
  }

  private Refusal unclosedQuote() {
    return new Refusal(line, "a quote that opens on this line is not closed");
  }

  /** Reads a table entry: a finite number that is not negative. */
  double entry() throws Refusal {
    int length = wordLength();
    Limit.NAME.check(length, line);
    double value = Decimal.parse(text, position, position + length);
    if (Double.isNaN(value)) {
      throw expected("a number such as 0.25");
    }
    if (value < 0 || Double.isInfinite(value)) {
      String fault = value < 0 ? "negative" : "too large";
      throw new Refusal(line, "the table entry %s is %s", quote(ahead(length)), fault);
    }
    skip(length);
    return Math.abs(value); // Turns -0 into 0.
  }

  /** Reads a count or an index. One too large for an int is given as the largest int. */
  int whole(String what) throws Refusal {
    int length = wordLength();
    Limit.NAME.check(length, line);
    double value = Decimal.parse(text, position, position + length);
    if (value < 0 || value != Math.rint(value)) {
      throw expected(what);
    }
    skip(length);
    return (int) value;
  }

  /** Passes a string, a word or one punctuation mark. */
  void skipToken() throws Refusal {
    int length = peek() == '"' ? stringLength() : Math.max(1, wordLength());
    if (length == 0) {
      throw unclosedQuote();
    }
    skip(length);
  }

  /** Passes some characters, and the blanks and comments after them. */
  void skip(int length) throws Refusal {
    moveTo(Math.min(position + length, text.length()));
    previousLine = line;
    while (position < text.length()) {
      char c = text.charAt(position);
      if (Syntax.isBlank(c)) {
        line += c == '\n' ? 1 : 0;
        position++;
      } else if (syntax.commentAt(text, position)) {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() throws Refusal {
    if (text.startsWith("/*", position)) {
      int end = text.indexOf("*/", position + 2);
      if (end < 0) {
        throw new Refusal(line, "a comment that opens on this line is not closed with */");
      }
      moveTo(end + 2);
    } else {
      int end = text.indexOf('\n', position);
      position = end < 0 ? text.length() : end;
    }
  }

  private void moveTo(int end) {
    for (; position < end; position++) {
      line += text.charAt(position) == '\n' ? 1 : 0;
    }
  }

  private int wordLength() {
    int end = position;
    while (end < text.length() && !endsWord(end)) {
      end++;
    }
    return end - position;
  }

  private boolean endsWord(int index) {
    char c = text.charAt(index);
    return Syntax.isBlank(c) || syntax.isPunctuation(c) || syntax.commentAt(text, index);
  }

  Refusal expected(String what) {
    if (atEnd()) {
      String whole = syntax == Syntax.XML_TEXT ? "element" : "file";
      return new Refusal(
          line(), "expected %s, but the %s ends here; is it cut short?", what, whole);
    }
    return new Refusal(
        line, "expected %s, but found %s", what, quote(ahead(Math.max(1, wordLength()))));
  }
}
