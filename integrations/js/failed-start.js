// Emscripten reports a module that cannot be loaded twice, and nothing can hear this one, which would end Node.
/* global readyPromise */
readyPromise.catch(() => {});
