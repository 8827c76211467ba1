package dev.fermiac.internal.method.mcmc.modes;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Layout;

/**
 * A mode-jumping Metropolis-Hastings move, which carries a state from one surveyed mode to the
 * matching place in another. The map for a pair undoes that for the reverse pair, so it is valid
 * wherever the state really is.
 */
public final class ModeJump {
  private final ModeSurvey survey;
  private final double[] position;
  private final double[] saved;

  public ModeJump(ModeSurvey survey, Layout layout) {
    this.survey = survey;
    position = new double[survey.coordinates.dimension()];
    saved = new double[survey.basins.size() > 1 ? layout.slots() : 0];
  }

  public void attempt(Walker walker) {
    int count = survey.basins.size();
    State state = walker.state;
    if (count < 2 || !survey.coordinates.read(state.values, position)) {
      return;
    }
    int first = walker.rng.nextInt(count);
    Basin from = survey.basins.get(first);
    Basin to = survey.basins.get((first + 1 + walker.rng.nextInt(count - 1)) % count);
    System.arraycopy(state.values, 0, saved, 0, saved.length);
    double logRatio = -walker.wholeLogDensity() - survey.coordinates.logJacobian(position);
    for (int i = 0; i < position.length; i++) {
      double stretch = to.sd(i) / from.sd(i);
      position[i] = to.means[i] + stretch * (position[i] - from.means[i]);
      logRatio += Math.log(stretch);
    }
    for (int k = 0; k < survey.slots.length; k++) {
      double value = state.values[survey.slots[k]];
      state.set(
          survey.slots[k],
          value == from.states[k] ? to.states[k] : value == to.states[k] ? from.states[k] : value);
    }
    logRatio += survey.coordinates.place(state, position);
    if (!(logRatio > Double.NEGATIVE_INFINITY
        && Math.log(walker.rng.uniform()) < logRatio + walker.wholeLogDensity())) {
      state.load(saved);
    }
  }
}
