package dev.fermiac.internal.io.report;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.IntFunction;

/** Writes a posterior as one HTML page that needs no other file. */
public final class Page {
  /** With the plots, these keep the page under 5 MB. */
  public static final int MOST_ROWS = 7000;

  private static final int TABLE_CHARACTERS = 900_000;
  private static final int GRAPH_CHARACTERS = 900_000;
  private static final int MOST_BOXES = 2000;

  private final StringBuilder html = new StringBuilder();

  private Page() {}

  public static String of(
      SummarySheet sheet, Evidence evidence, Summary summary, IntFunction<Optional<Summary>> about)
      throws IOException {
    Page page = new Page();
    page.head(sheet);
    page.graph(Diagram.of(evidence));
    Plots plots = new Plots(evidence, summary, about);
    page.section("Over time", plots.series());
    page.section("Probabilities", page.table(SummarySheet.STATE_HEADER, sheet.states(), true));
    page.section("Numbers", page.table(sheet.header(), sheet.numbers(), false));
    sheet.remarks().forEach(remark -> page.paragraph("note", remark));
    page.section("Distributions", plots.values());
    page.section("The largest weights", plots.weights());
    return page.html + "<script>" + resource("report.js") + "</script></body></html>\n";
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void head(SummarySheet sheet) throws IOException {
    html.append(
            "<!doctype html>\n<html lang=en><head><meta charset=utf-8><meta name=viewport content='width=device-width'>")
        .append(
            "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">")
        .append("<title>" + Html.escaped(sheet.title()) + "</title><style>")
        .append(resource("report.css"))
        .append("</style></head><body>\n<h1>" + Html.escaped(sheet.title()) + "</h1>\n");
    sheet.warnings().forEach(warning -> paragraph("warning", warning.toString()));
    if (sheet.warnings().isEmpty()) {
      paragraph("clear", "No warnings.");
    }
    sheet.facts().forEach(fact -> paragraph("fact", fact));
  }

  private void paragraph(String style, String text) {
    html.append("<p class=" + style + ">" + Html.escaped(Html.shortened(text, 2000)) + "</p>\n");
  }

  private void section(String heading, String content) {
    if (!content.isEmpty()) {
      html.append("<h2>" + heading + "</h2>\n" + content + "\n");
    }
  }

  private void graph(Diagram diagram) {
    boolean drawable =
        diagram.boxes().size() <= MOST_BOXES && diagram.arrows().size() <= 2 * MOST_BOXES;
    Optional<Placement> layered = drawable ? layered(diagram) : Optional.empty();
    String svg = drawable ? layered.orElseGet(() -> Placement.inRows(diagram)).svg(diagram) : "";
    if (!drawable || svg.length() > GRAPH_CHARACTERS) {
      section(
          "The model",
          Html.format(
              "<p class=note>Its %,d nodes and their arrows are too many to draw here. Use toDot().</p>",
              diagram.boxes().size()));
      return;
    }
    section(
        "The model",
        "<div id=graph title='Click to zoom'>"
            + svg
            + "</div><p class=note>Amber is observed, pale amber in part, and blue set from outside. Round ends are variables, boxes derived values and inputs, and heavy boxes factors."
            + (diagram.arrows().stream().anyMatch(Diagram.Arrow::delayed)
                ? " Dashes come from the step before."
                : "")
            + (layered.isEmpty()
                ? " For a tidier layout, add the Eclipse Layout Kernel, as the manual describes."
                : "")
            + "</p>");
  }

  private static Optional<Placement> layered(Diagram diagram) {
    try {
      Page.class.getModule().addReads(ClassLoader.getSystemClassLoader().getUnnamedModule());
      return Optional.of(ElkLayout.place(diagram));
    } catch (LinkageError | ServiceConfigurationError | StackOverflowError e) {
      return Optional.empty(); // the library is absent, or the graph too deep for it
    }
  }

  private String table(List<String> header, List<List<String>> rows, boolean bars) {
    if (rows.isEmpty()) {
      return "";
    }
    StringBuilder table =
        new StringBuilder(
            "<div class=scroll><table"
                + (bars ? " class=states" : "")
                + "><thead><tr><th>"
                + String.join("<th>", header)
                + (bars ? "<th>with two errors either way" : "")
                + "<tbody>");
    int shown = 0;
    for (; shown < rows.size() && table.length() < TABLE_CHARACTERS; shown++) {
      List<String> row = rows.get(shown);
      table.append(row.get(0).isEmpty() ? "<tr class=more>" : "<tr>");
      row.forEach(cell -> table.append("<td>").append(Html.escaped(Html.shortened(cell))));
      if (bars) {
        table.append(
            Html.format(
                "<td><i style='--p:%.1f;--e:%.1f'></i>",
                100 * Double.parseDouble(row.get(2)), 200 * Double.parseDouble(row.get(3))));
      }
    }
    return table
        + "</table></div>"
        + (shown < rows.size()
            ? Html.format("<p class=note>%,d more rows are left out.</p>", rows.size() - shown)
            : "");
  }
}
