#pragma once

namespace cardo {

/// Throws `Cancelled` if the run that this thread works for is to stop. A loop that may take a second calls it each
/// time round. It costs a look at the clock, and does nothing outside a `Context`'s stages, loops and scopes.
/// It must not be called from a destructor, through C, or in what a `Memo` works out.
void check_cancel();

}  // namespace cardo
