#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "batch/plan.hpp"
#include "batch/slurm.hpp"

/// Many runs in one folder. Each function returns an exit status, or minus the signal that stopped it, and throws
/// `InputError` or `RunError` for what is not one job's fault.
namespace biela::batch {

/// Runs the jobs that have no result for their input, here or, given options for sbatch, through Slurm.
int run(const Request& request, const std::filesystem::path& root, const Resources& resources,
        const std::optional<std::vector<std::string>>& slurm, const Say& say);

/// Writes the results of the folder's last batch as they now stand, and runs nothing.
int gather(const std::filesystem::path& root, const Say& say);

/// Runs one submitted job, as a task of a Slurm array.
int run_task(const std::filesystem::path& root, const std::string& job, Resources resources);

}  // namespace biela::batch
