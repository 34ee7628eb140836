#pragma once

#include <functional>
#include <string>
#include <vector>

#include "batch/folder.hpp"
#include "batch/process.hpp"

namespace biela::batch {

/// Stores a copy of the job's scene, and gives the record with which it may be run or submitted.
Record prepare(const Folder& folder, const Job& job);

struct Work {
    std::vector<std::string> jobs;                        ///< Their folders.
    std::function<Record(std::size_t)> prepare;           ///< Called as each is about to start.
    std::function<void(std::size_t, const Record&)> end;  ///< Also for one that could not start.
    std::function<void()> pause;                          ///< About once a second, while jobs run.
};

/// Runs each job as `biela run` in a process of its own, as many at once as there are slots. A signal to stop goes on
/// to those that run, and no more start. Returns that signal, or 0, once they have ended.
int run_jobs(const Folder& folder, const Work& work, const std::vector<Launch>& slots, const HeldSignals& signals);

}  // namespace biela::batch
