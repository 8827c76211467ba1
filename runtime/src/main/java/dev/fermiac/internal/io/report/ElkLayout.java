package dev.fermiac.internal.io.report;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Lays a diagram out with the Eclipse Layout Kernel. That is optional, so no other class names it.
 */
final class ElkLayout {
  private ElkLayout() {}

  static synchronized Placement place(Diagram diagram) {
    LayoutMetaDataService.getInstance(ElkLayout.class.getClassLoader());
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(
        LayeredOptions.DIRECTION, // Wide boxes pack a large graph more tightly side by side.
        diagram.boxes().size() > 20 ? Direction.RIGHT : Direction.DOWN);
    graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 28.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 16.0);
    graph.setProperty(LayeredOptions.THOROUGHNESS, diagram.boxes().size() > 200 ? 1 : 7);
    List<ElkNode> nodes = new ArrayList<>();
    for (Diagram.Box box : diagram.boxes()) {
      ElkNode node = ElkGraphUtil.createNode(graph);
      node.setDimensions(Placement.width(box), Placement.HEIGHT);
      nodes.add(node);
    }
    List<ElkEdge> edges =
        diagram.arrows().stream()
            .map(
                arrow ->
                    ElkGraphUtil.createSimpleEdge(nodes.get(arrow.from()), nodes.get(arrow.to())))
            .toList();
    new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
    return new Placement(
        nodes.stream().map(node -> new Placement.Spot(node.getX(), node.getY())).toList(),
        edges.stream().map(edge -> points(edge.getSections().get(0))).toList());
  }

  private static List<Placement.Spot> points(ElkEdgeSection section) {
    List<Placement.Spot> points =
        new ArrayList<>(List.of(new Placement.Spot(section.getStartX(), section.getStartY())));
    section
        .getBendPoints()
        .forEach(bend -> points.add(new Placement.Spot(bend.getX(), bend.getY())));
    points.add(new Placement.Spot(section.getEndX(), section.getEndY()));
    return points;
  }
}
