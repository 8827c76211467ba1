package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.dsl.Cpt;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransportTest {
  @Model
  interface Coin {
    @Cpt({0.3, 0.7})
    Bool heads();
  }

  @Model
  abstract static class Biased implements Serializable {
    private static final long serialVersionUID = 1;
    final double chance;

    Biased(double chance) {
      this.chance = chance;
    }

    @Variable
    Bool heads() {
      return Bernoulli.of(chance);
    }
  }

  @Model
  static class Rooted {
    double chance = 0.5;

    @Variable
    Bool heads() {
      return Bernoulli.of(chance);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @Test
  void samplersAndMethodsArriveWhole() throws Exception {
    var method = gibbs().draws(200).seed(1);
    for (Sampler<?> sampler :
        List.of(
            new SchoolsSampler(Schools.eight()),
            new SchoolsSampler(Schools.eight()).prior().given("y[1]", 3).intervene("mu", 2),
            new TransportTest_CoinSampler(),
            new TransportTest_BiasedSampler(0.2),
            new VolatilitySampler(new Volatility(0, 0.9, 0.3))
                .given(VolatilitySampler.Y, new double[] {1, 2})
                .steps(4))) {
      assertThat(copy(sampler).getClass()).isEqualTo(sampler.getClass());
      assertThat(copy(copy(sampler)).run(copy(method)).toString())
          .isEqualTo(sampler.run(method).toString());
    }
    var elaborate =
        method
            .start(SchoolsSampler.TAU, 50)
            .start(SchoolsSampler.OFFSET, new double[8])
            .update(SchoolsSampler.MU, Update.cycle(Update.slice(), Update.randomWalk()));
    var schools = new SchoolsSampler(Schools.eight());
    assertThat(schools.run(copy(elaborate)).toString())
        .isEqualTo(schools.run(elaborate).toString());
  }

  @Test
  void whatCannotTravelSaysWhy() {
    assertRefused(
        NotSerializableException.class,
        () -> copy(new TransportTest_RootedSampler()),
        "neither a record nor Serializable");
    Schools data = Schools.eight();
    var sampler = new SchoolsSampler(data);
    data.sigma()[0] = 1;
    assertRefused(NotSerializableException.class, () -> copy(sampler), "changed after");
  }
}
