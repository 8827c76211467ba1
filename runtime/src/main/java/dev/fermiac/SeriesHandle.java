package dev.fermiac;

/**
 * A handle of something that exists once for each time step.
 *
 * @param <M> the model
 * @param <V> its value at one step
 */
@SuppressWarnings("UnusedTypeParameter") // they type the lists that given and observe take
public sealed interface SeriesHandle<M, V> extends Named
    permits RealSeries, IntSeries, BoolSeries, ChoiceSeries, ArraySeries {}
