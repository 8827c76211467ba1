package dev.fermiac.random;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Hands out distinct names that are legal Java, and likely to upset generated code. */
final class AwkwardNames {
  private static final List<String> MEMBERS =
      words(
          """
          frame site tape taped rows reads arena node plate model watch kernel graph g result p i j k
          n t count size data evaluate at value values index law particles particle constants unused
          end shift means sds step steps run given prior filter names states checkData readsGiven
          mark column column1 scratch t1 t2 d1 v1 c1 x x_ x__ xAt xRows xTaped xReads xShadow X dx
          p_ frame_ result_ arena_ _x _1 __ $ $$ $L $T $N a$b x$ $1 e E PI pi aB AB a_b A_B INSTANCE
          var record sealed permits module open to with when java dev fermiac lang spi Law Arena Data
          Tape Slopes LawShadow NormalFamily BernoulliFamily MethodHandles Arrays Float Boolean Graph
          Role Kind Link Object AssertionError nodes0 evaluate0 length ordinal initial previous
          \u03bc \u03c32 \u00e9t\u00e9 ete \u00df ss \u0130 \u0131 \u53d8\u91cf \ud835\udc65 \u20ac
          """);

  /** These name files too, and not every file system can spell more than ASCII. */
  private static final List<String> TYPES =
      words(
          """
          Plain Frame Site Tape Law Arena Data Node Graph Kernel Sampler Role Kind Link Rows Reads
          Slopes RealHandle BoolHandle ChoiceHandle NormalFamily Object String Override AssertionError
          Arrays Float Boolean Builder M E X GRAPH model graph g frame A$B $
          """);

  private final Random random;
  private final Set<String> taken;

  AwkwardNames(Random random) {
    this(random, Set.of());
  }

  private AwkwardNames(Random random, Set<String> taken) {
    this.random = random;
    this.taken = new HashSet<>(taken);
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }

  /** Returns names for one method, which other methods may use again. */
  AwkwardNames local() {
    return new AwkwardNames(random, taken);
  }

  String member() {
    return from(MEMBERS);
  }

  String type() {
    return from(TYPES);
  }

  private String from(List<String> pool) {
    String name = pool.get(random.nextInt(pool.size()));
    while (!taken.add(name)) {
      name += random.nextBoolean() ? "_" : "1";
    }
    return name;
  }
}
