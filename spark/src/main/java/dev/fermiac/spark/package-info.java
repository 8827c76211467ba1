/** Runs Fermiac's samplers on Apache Spark. Begin at {@link dev.fermiac.spark.FermiacSpark}. */
@NullMarked
package dev.fermiac.spark;

import org.jspecify.annotations.NullMarked;
