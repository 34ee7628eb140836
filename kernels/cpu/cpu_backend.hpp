#pragma once

#include <memory>

#include "kernels/backend.hpp"

namespace biela::kernels {

/// Vectors by Highway and threads by OpenMP. Its results do not depend on the number of threads.
std::unique_ptr<Backend> make_cpu_backend();

}  // namespace biela::kernels
