package app;

import dev.fermiac.dsl.Network;

@Network("lawn.bif")
interface Lawn {}
