#pragma once

#include <functional>
#include <string>
#include <vector>

#include "batch/plan.hpp"

namespace biela::batch {

/// Gives each job a folder whose name is safe in any shell, link and file system, and unique whatever the letter
/// case. A job that is among the `earlier` keeps its folder. `is_foreign` tells the names that other files have.
void assign_folders(std::vector<Job>& jobs, const std::vector<Job>& earlier,
                    const std::function<bool(const std::string&)>& is_foreign);

}  // namespace biela::batch
