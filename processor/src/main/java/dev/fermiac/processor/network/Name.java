package dev.fermiac.processor.network;

/** A word from the file, and the line that it is on. */
record Name(String text, int line) {
  boolean is(String keyword) {
    return text.equalsIgnoreCase(keyword);
  }

  String quoted() {
    return Refusal.quote(text);
  }
}
