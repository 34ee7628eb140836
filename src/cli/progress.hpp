#pragma once

#include <chrono>
#include <span>

#include "biela/continuum/result.hpp"
#include "biela/topology/settings.hpp"

namespace biela::cli {

struct IterationsLeft {
    double count = 0;
    bool is_bound = true;  ///< Only `max_iterations` limits it; else it continues the fall of the change.
};

IterationsLeft iterations_left(std::span<const continuum::Iteration> history, const topology::Settings& settings);

/// An optimization's progress on standard error: one line redrawn in a terminal, plain lines in a log.
class ProgressDisplay {
public:
    explicit ProgressDisplay(const topology::Settings& settings) : settings_(settings) {}
    ProgressDisplay(const ProgressDisplay&) = delete;
    ProgressDisplay& operator=(const ProgressDisplay&) = delete;

    /// Wipes the bar, so that what follows starts on a clean line.
    ~ProgressDisplay();

    void update(std::span<const continuum::Iteration> history);

private:
    using Clock = std::chrono::steady_clock;

    void draw_bar(std::span<const continuum::Iteration> history, int columns);

    const topology::Settings& settings_;
    Clock::time_point last_update_ = Clock::now();
    Clock::time_point last_shown_;
    double iteration_seconds_ = 0;  ///< A running mean, on the present grid.
    double share_done_ = 0;
    bool bar_is_drawn_ = false;
};

}  // namespace biela::cli
