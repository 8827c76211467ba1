package dev.fermiac.processor.network;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** Parses XML into a tree of bounded size, without opening anything that the text names. */
final class XmlParser extends DefaultHandler2 {
  private static final Pattern DECLARATION = Pattern.compile("(?i)\\s*+<\\?xml\\s[^<>]*+>");
  private static final String SAX = "http://xml.org/sax/";

  private final XmlElement document = new XmlElement("", 1, Map.of());
  private final Deque<XmlElement> open = new ArrayDeque<>();
  private Locator locator = new LocatorImpl();
  private int line = 1;
  private int items;
  private int declarations;
  private long markup;

  private XmlParser() {
    open.push(document);
  }

  /** The parser holds a whole tag, comment or DTD in memory before it reports any of it. */
  private final class MeteredReader extends StringReader {
    private final boolean hasDoctype;

    MeteredReader(String text) {
      super(text);
      hasDoctype = text.contains("<!DOCTYPE");
    }

    @Override
    public int read(char[] buffer, int start, int length) throws IOException {
      try {
        Limit.XML_MARKUP.check(markup, line());
      } catch (Refusal refusal) {
        throw new IOException(refusal);
      }
      int count = super.read(buffer, start, length);
      if (count < 0 && hasDoctype && document.children().isEmpty()) {
        // Left to meet the end inside a DTD, the parser of JDK 17 prints a stack trace.
        throw new IOException("it ends before its first element");
      }
      markup += Math.max(0, count);
      return count;
    }
  }

  static XmlElement parse(String text) throws Refusal {
    XmlParser handler = new XmlParser();
    XMLReader reader = handler.reader();
    try {
      reader.parse(new InputSource(handler.new MeteredReader(withoutDeclaration(text))));
    } catch (SAXException | IOException e) {
      if (e.getCause() instanceof Refusal refusal) {
        throw refusal;
      }
      int line = e instanceof SAXParseException located ? located.getLineNumber() : handler.line();
      String cause = String.valueOf(e.getMessage());
      throw new Refusal(
          Math.max(line, handler.line),
          "%s: %s",
          cause.startsWith("JAXP")
              ? "the XML exceeds a limit"
              : "the XML is malformed or cut short",
          cause);
    }
    return handler.document.children().get(0);
  }

  /** The text is already decoded, and JavaBayes writes a declaration that XML forbids: "?XML". */
  private static String withoutDeclaration(String text) {
    Matcher matcher = DECLARATION.matcher(text);
    return matcher.lookingAt()
        ? matcher.group().replaceAll("[^\n]+", "") + text.substring(matcher.end())
        : text;
  }

  private XMLReader reader() {
    try {
      // The JDK's own parser: one found on the class path might not know these settings.
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setFeature(SAX + "features/external-general-entities", false);
      reader.setFeature(SAX + "features/external-parameter-entities", false);
      reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      String limits = "http://www.oracle.com/xml/jaxp/properties/";
      reader.setProperty(limits + "entityExpansionLimit", Limit.XML_EXPANSIONS.most);
      reader.setProperty(limits + "totalEntitySizeLimit", Limit.XML_ENTITY_TEXT.most);
      reader.setProperty("jdk.xml.cdataChunkSize", 1 << 13);
      reader.setProperty(SAX + "properties/lexical-handler", this);
      reader.setProperty(SAX + "properties/declaration-handler", this);
      reader.setContentHandler(this);
      reader.setErrorHandler(this);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser rejects a standard setting", e);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String local, String tag, Attributes attributes)
      throws SAXException {
    markup = 0;
    items += 1 + attributes.getLength();
    check(Limit.XML_ELEMENTS, items);
    check(Limit.NESTING, open.size());
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      values.put(attributes.getQName(i).toLowerCase(Locale.ROOT), attributes.getValue(i));
    }
    String name = tag.substring(tag.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    XmlElement element = new XmlElement(name, line(), Map.copyOf(values));
    open.element().add(element);
    open.push(element);
  }

  @Override
  public void endElement(String uri, String local, String tag) {
    open.pop();
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    markup = 0;
    line();
    open.element().addText(characters, start, length);
  }

  /** Keeps a comment's line ends, so that the numbers after it are located correctly. */
  @Override
  public void comment(char[] characters, int start, int length) {
    for (int i = start; i < start + length; i++) {
      if (characters[i] == '\n') {
        open.element().addText(characters, i, 1);
      }
    }
  }

  /** The parser recurses through entities that hold entities, so their number bounds the stack. */
  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    if (name.startsWith("%")) {
      // These would grow the DTD past its limit unseen.
      throw new SAXException(
          new Refusal(line(), "parameter entities are not supported; remove the DOCTYPE"));
    }
    check(Limit.XML_DECLARATIONS, ++declarations);
  }

  /** The parser takes time quadratic in the number of these. */
  @Override
  public void attributeDecl(
      String tag, String name, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    check(Limit.XML_DECLARATIONS, ++declarations);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    skippedEntity(name);
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    throw new SAXException(
        new Refusal(
            line(),
            "the entity %s is external, and other files are never loaded; put its text in its place",
            Refusal.quote(name)));
  }

  private void check(Limit limit, int amount) throws SAXException {
    try {
      limit.check(amount, line());
    } catch (Refusal refusal) {
      throw new SAXException(refusal);
    }
  }

  /** Inside an entity, the locator starts again from 1. */
  private int line() {
    line = Math.max(line, locator.getLineNumber());
    return line;
  }
}
