void main() {
#ifdef CUTOUT
  if (surface().a < 0.45) discard;
#endif
}
