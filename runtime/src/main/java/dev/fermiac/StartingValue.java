package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.mcmc.start.StartingValues;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.spi.Node;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A starting value for a chain. It names its variable, and so can travel without the handle. */
final class StartingValue implements StartingValues {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Node node;
  private final String name;

  /** A number, text, or an array of all the elements. */
  private final Serializable value;

  StartingValue(@Nullable Node node, String name, Object value) {
    this.node = node;
    this.name = name;
    this.value = (Serializable) value;
  }

  @Override
  public void apply(Evidence starts) {
    Layout layout = starts.layout();
    if (node != null) {
      Handle.own(layout, node);
    }
    if (value instanceof Double number) {
      starts.start(Names.slot(layout, name), number);
    } else if (value instanceof String text) {
      starts.start(Names.slot(layout, name), Names.parse(layout, Names.slot(layout, name), text));
    } else {
      Observations.bind(starts, requireNonNull(layout.graph().find(name), name), value);
    }
  }
}
