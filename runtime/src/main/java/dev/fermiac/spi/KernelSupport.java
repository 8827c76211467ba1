package dev.fermiac.spi;

import org.jspecify.annotations.Nullable;

/**
 * What a kernel can do with one node's body, besides evaluating it.
 *
 * @param narrows whether it can tell what the body reads, given its discrete parents
 * @param hasRows whether it can evaluate a run of elements at once
 * @param taped whether it can record derivatives
 * @param branches whether what the body does may depend on its continuous parents
 * @param gradientObstacle why it cannot record derivatives that may be needed
 */
public record KernelSupport(
    boolean narrows,
    boolean hasRows,
    boolean taped,
    boolean branches,
    @Nullable String gradientObstacle) {}
