#pragma once

#include <optional>
#include <string>
#include <vector>

#include "batch/process.hpp"

namespace biela::batch {

/// What the command line says of the machine.
struct Resources {
    int jobs = 0;     ///< At once; 0 if not given.
    int threads = 0;  ///< 0 if not given.
    std::string backend = "auto";
    std::optional<int> device;

    /// All but `jobs`, for one job that has the machine to itself.
    std::vector<std::string> as_options() const;
};

/// Shares the threads and the GPUs among at most `count` jobs at once. Each gets options for `biela run`, and its
/// environment. Throws `RunError` if a GPU is insisted on and there is none.
std::vector<Launch> share_machine(const Resources& resources, std::size_t count);

}  // namespace biela::batch
