package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** A site whose arrays end where their plates now do. */
@SuppressWarnings("NullAway.Init") // of(...) comes before any use
final class TrimmedSite implements Site {
  private Sizing sizing;
  private Node node;
  private Site site;

  TrimmedSite of(Sizing sizing, Node node, Site site) {
    this.sizing = sizing;
    this.node = node;
    this.site = site;
    return this;
  }

  @Override
  public Object array(int argument) {
    Object whole = site.array(argument);
    return node.argument(argument).whole()
        ? trim(whole, node.argument(argument).parent(), 0)
        : whole;
  }

  private Object trim(Object array, Node parent, int depth) {
    int size = sizing.size(node, parent.plate(depth), site);
    boolean last = depth == parent.plateCount() - 1;
    if (last && size < 0) {
      return array;
    }
    int length = size < 0 ? Array.getLength(array) : size;
    Object copy = arena().like(array, length);
    System.arraycopy(array, 0, copy, 0, length);
    for (int i = 0; !last && i < length; i++) {
      ((Object[]) copy)[i] = trim(((Object[]) array)[i], parent, depth + 1);
    }
    return copy;
  }

  @Override
  public int index(int position) {
    return site.index(position);
  }

  @Override
  public double value(int argument) {
    return site.value(argument);
  }

  @Override
  public int earlier(int i) {
    return site.earlier(i);
  }

  @Override
  public Arena arena() {
    return site.arena();
  }

  @Override
  public Law law() {
    return site.law();
  }

  @Override
  public void arrayResult(@Nullable Object array) {
    site.arrayResult(array);
  }
}
