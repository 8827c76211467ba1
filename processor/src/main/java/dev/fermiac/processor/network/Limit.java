package dev.fermiac.processor.network;

/** The bounds that keep a damaged file from exhausting the compiler's memory or stack. */
enum Limit {
  BYTES(64 << 20, "bytes in the file, zipped or unzipped"),
  GZIP_LAYERS(4, "layers of gzip"),
  NODES(100_000, "nodes"),
  STATES(1_000_000, "states in all"),
  TABLES(500_000, "tables"),
  SCOPE(100, "nodes in one table"),
  ENTRIES(10_000_000, "table entries in all"),
  NAME(1_000, "characters in a name or a number"),
  NESTING(200, "levels of nesting"),
  XML_ELEMENTS(1_000_000, "XML elements and attributes"),
  XML_MARKUP(1_000_000, "characters in one XML tag, comment or DTD"),
  XML_DECLARATIONS(100, "entities and attributes declared in a DTD"),
  XML_EXPANSIONS(100_000, "uses of XML entities"),
  XML_ENTITY_TEXT(5_000_000, "characters from XML entities");

  final int most;
  private final String unit;

  Limit(int most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  void check(long amount, int line) throws Refusal {
    if (amount > most) {
      throw new Refusal(line, "the limit of %,d %s is exceeded", most, unit);
    }
  }
}
