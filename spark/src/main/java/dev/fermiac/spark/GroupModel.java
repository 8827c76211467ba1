package dev.fermiac.spark;

import dev.fermiac.Sampler;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;

/** Makes the sampler of one group, on an executor. */
@FunctionalInterface
public interface GroupModel extends Serializable {
  /** Takes all the group's rows. An exception becomes the group's error, and the job goes on. */
  Sampler<?> of(List<Row> rows);
}
