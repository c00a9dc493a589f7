// Once Mesa's driver is unloaded, what its globals point to looks leaked. Under the sanitizer it stays loaded.
#ifdef __SANITIZE_ADDRESS__
extern "C" [[gnu::visibility("default")]] int dlclose(void* /*library*/) { return 0; }
#endif
