#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "batch/folder.hpp"
#include "batch/slots.hpp"

namespace biela::batch {

using Say = std::function<void(std::string_view)>;

/// The user's options for sbatch, a word each. Throws `InputError` for one that the batch must set itself.
std::vector<std::string> sbatch_options(const std::vector<std::string>& given);

/// What Slurm knows of some arrays.
class Queue {
public:
    /// Throws `RunError` if Slurm does not answer, as its jobs may still be there.
    Queue(const std::set<std::string>& arrays, const Say& say);

    /// "Slurm job 12_3 is pending"; empty if the record's task has left the queue.
    std::string describe(const Record& record) const;

private:
    struct Task {
        std::string id;
        std::string state;
    };
    std::map<std::pair<std::string, std::string>, Task> tasks_;  ///< By the array's name and the index.
};

/// Submits the jobs as arrays, and then a job that gathers the results when those have ended.
/// Throws `RunError` if Slurm refuses an array.
void submit(const Folder& folder, const std::vector<const Job*>& jobs, const Resources& resources,
            const std::vector<std::string>& options, const Say& say);

}  // namespace biela::batch
