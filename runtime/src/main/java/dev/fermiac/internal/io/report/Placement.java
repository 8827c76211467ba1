package dev.fermiac.internal.io.report;

import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a diagram's boxes and arrows go.
 *
 * @param boxes the top left corner of each
 * @param arrows the points along each
 */
record Placement(List<Spot> boxes, List<List<Spot>> arrows) {
  static final int HEIGHT = 26;
  private static final int ROW = 70;

  record Spot(double x, double y) {}

  static int width(Diagram.Box box) {
    return 20
        + box.label()
            .codePoints()
            .map(letter -> letter > 0x2e80 ? 13 : Character.isUpperCase(letter) ? 9 : 7)
            .sum();
  }

  /**
   * Puts each box one row below its lowest parent. It stands in where no layout library is at hand.
   */
  static Placement inRows(Diagram diagram) {
    int count = diagram.boxes().size();
    Map<Integer, List<Integer>> parents =
        diagram.arrows().stream()
            .filter(arrow -> arrow.from() < arrow.to())
            .collect(
                Collectors.groupingBy(
                    Diagram.Arrow::to,
                    Collectors.mapping(Diagram.Arrow::from, Collectors.toList())));
    int[] depths = new int[count];
    Arrays.setAll(
        depths,
        k ->
            parents.getOrDefault(k, List.of()).stream()
                .mapToInt(parent -> depths[parent] + 1)
                .max()
                .orElse(0));
    double[] halves = diagram.boxes().stream().mapToDouble(box -> width(box) / 2.0).toArray();
    double[] xs = new double[count];
    for (List<Integer> row :
        IntStream.range(0, count)
            .boxed()
            .collect(Collectors.groupingBy(k -> depths[k], TreeMap::new, Collectors.toList()))
            .values()) {
      row.forEach(
          k ->
              xs[k] =
                  parents.getOrDefault(k, List.of()).stream()
                      .mapToDouble(parent -> xs[parent])
                      .average()
                      .orElse(0));
      double edge = 0;
      for (int k : row.stream().sorted(Comparator.comparingDouble(k -> xs[k])).toList()) {
        xs[k] = Math.max(xs[k], edge + 24 + halves[k]);
        edge = xs[k] + halves[k];
      }
    }
    List<Spot> boxes =
        IntStream.range(0, count)
            .mapToObj(k -> new Spot(xs[k] - halves[k], 10 + ROW * depths[k]))
            .toList();
    return new Placement(
        boxes,
        diagram.arrows().stream()
            .map(
                arrow -> {
                  double x = xs[arrow.from()];
                  double y = boxes.get(arrow.from()).y;
                  double side = x + halves[arrow.from()];
                  return arrow.from() == arrow.to()
                      ? List.of(
                          new Spot(side, y + 7),
                          new Spot(side + 18, y + 2),
                          new Spot(side + 18, y + 24),
                          new Spot(side, y + 19))
                      : List.of(
                          new Spot(x, y + HEIGHT),
                          new Spot(xs[arrow.to()], boxes.get(arrow.to()).y));
                })
            .toList());
  }

  String svg(Diagram diagram) {
    StringBuilder svg =
        new StringBuilder(
            "<marker id=tip viewBox='0 0 8 8' refX=8 refY=4 markerWidth=7 markerHeight=7 orient=auto><path d='M0 0L8 4L0 8z' style='fill:#555'/></marker>");
    for (int k = 0; k < arrows.size(); k++) {
      String points =
          arrows.get(k).stream()
              .map(spot -> Html.format("%.0f %.0f", spot.x, spot.y))
              .collect(Collectors.joining(" "));
      svg.append(
          "<path d='M"
              + points
              + "'"
              + (diagram.arrows().get(k).delayed() ? " stroke-dasharray=4" : "")
              + " marker-end='url(#tip)'/>");
    }
    double right = arrows.stream().flatMap(List::stream).mapToDouble(Spot::x).max().orElse(0);
    double bottom = arrows.stream().flatMap(List::stream).mapToDouble(Spot::y).max().orElse(0);
    for (int k = 0; k < boxes.size(); k++) {
      Diagram.Box box = diagram.boxes().get(k);
      Spot at = boxes.get(k);
      svg.append(
          Html.format(
              "<rect x=%.0f y=%.0f width=%d height=%d rx=%d stroke-width=%d fill='%s'/><text x=%.0f y=%.0f>%s</text>",
              at.x,
              at.y,
              width(box),
              HEIGHT,
              box.role() == Role.VARIABLE ? HEIGHT / 2 : 0,
              box.role() == Role.FACTOR ? 3 : 1,
              box.mark().colour,
              at.x + width(box) / 2.0,
              at.y + 17,
              Html.escaped(box.label())));
      right = Math.max(right, at.x + width(box));
      bottom = Math.max(bottom, at.y + HEIGHT);
    }
    return Html.format(
        "<svg class=rows width=%.0f height=%.0f viewBox='0 0 %1$.0f %2$.0f'>%s</svg>",
        right + 12, bottom + 12, svg);
  }
}
