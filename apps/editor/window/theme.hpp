#pragma once

namespace cardo::app {

/// Gives the application its name, which places its stored settings, and its dark look.
void dress_application();

}  // namespace cardo::app
