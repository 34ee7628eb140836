#pragma once

namespace biela::output {

/// Keeps VTK off the terminal, and on one thread: more would change the order of its sums from run to run.
void set_up_vtk();

}  // namespace biela::output
