package dev.fermiac.processor.network;

/** What ends a word, and what starts a comment, in each kind of text. */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are never written after construction.
enum Syntax {
  BIF("{}()[]|,;=", "//", "/*"),
  NET("{}()|,;=", "%"),
  UAI("", "#"),
  XML_TEXT(","),
  /** For the start of a file whose format is not known yet. */
  ANY("{(<", "//", "/*", "%", "#");

  /** The blanks that people put between words on a line. */
  static final String SPACES = " \t\u00a0\u202f\u3000";

  private final boolean[] punctuation = new boolean[128];
  private final boolean[] opensComment = new boolean[128];
  private final String[] comments;

  Syntax(String punctuation, String... comments) {
    this.comments = comments;
    for (int i = 0; i < punctuation.length(); i++) {
      this.punctuation[punctuation.charAt(i)] = true;
    }
    for (String comment : comments) {
      opensComment[comment.charAt(0)] = true;
    }
  }

  boolean isPunctuation(char c) {
    return c < punctuation.length && punctuation[c];
  }

  boolean commentAt(String text, int position) {
    char c = text.charAt(position);
    if (c < opensComment.length && opensComment[c]) {
      for (String comment : comments) {
        if (text.startsWith(comment, position)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Includes the no-break and zero-width spaces that come with text pasted from a web page. */
  static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }
}
