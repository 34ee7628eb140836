#pragma once

#include <chrono>

#include "biela/topology/optimize.hpp"
#include "cli/guarded_writer.hpp"

namespace biela::cli {

/// Decides when an optimization's checkpoint is written: at intervals, and before a signal stops the run.
class CheckpointTimer {
public:
    CheckpointTimer(const scene::Scene& scene, GuardedWriter& writer, std::chrono::seconds interval)
        : scene_(scene), writer_(writer), interval_(interval) {}

    /// For the end of each iteration. It does not return if a signal has come.
    void update(const topology::Progress& progress);

private:
    using Clock = std::chrono::steady_clock;

    void save(const topology::Progress& progress);

    const scene::Scene& scene_;
    GuardedWriter& writer_;
    std::chrono::seconds interval_;
    Clock::time_point last_try_ = Clock::now();
    bool is_failing_ = false;
};

}  // namespace biela::cli
