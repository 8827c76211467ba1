package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** One particle of a frame, seen as a site. */
@SuppressWarnings("NullAway.Init") // of(...) comes before any use
final class ParticleSite implements Site {
  private Node node;
  private Frame frame;
  private int particle;

  ParticleSite of(Node node, Frame frame, int particle) {
    this.node = node;
    this.frame = frame;
    this.particle = particle;
    return this;
  }

  @Override
  public int index(int position) {
    return frame.index(position);
  }

  @Override
  public double value(int argument) {
    return node.argument(argument).parent().kind() == Kind.REAL
        ? frame.reals(argument)[particle]
        : frame.ints(argument)[particle];
  }

  @Override
  public Object array(int argument) {
    return frame.arrays(argument)[particle];
  }

  @Override
  public int earlier(int i) {
    return frame.earlier(i);
  }

  @Override
  public Arena arena() {
    return frame.arena();
  }

  @Override
  public Law law() {
    return frame.law(particle);
  }

  @Override
  public void arrayResult(@Nullable Object array) {
    frame.arrayResult(particle, array);
  }
}
