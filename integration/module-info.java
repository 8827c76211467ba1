module app {
  requires dev.fermiac;
}
