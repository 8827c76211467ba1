/** JMH benchmarks. Each measures Fermiac beside a baseline, in the same run. */
@NullMarked
package dev.fermiac.benchmarks;

import org.jspecify.annotations.NullMarked;
