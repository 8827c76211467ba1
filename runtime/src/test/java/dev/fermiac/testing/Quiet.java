package dev.fermiac.testing;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Keeps the warnings of thousands of runs out of the log. */
public final class Quiet implements BeforeAllCallback, AfterAllCallback {
  private final Logger logger = Logger.getLogger("dev.fermiac");
  private final Level level = logger.getLevel();

  @Override
  public void beforeAll(ExtensionContext context) {
    logger.setLevel(Level.OFF);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    logger.setLevel(level);
  }
}
