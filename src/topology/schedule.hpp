#pragma once

#include <span>

#include "biela/continuum/result.hpp"
#include "biela/topology/settings.hpp"

namespace biela::topology {

using History = std::span<const continuum::Iteration>;

/// When to sharpen the projection, when to stop, and how well to solve meanwhile.
class Schedule {
public:
    /// `sharpness` is the projection's first β, and `iterations` how many may be run.
    Schedule(const Settings& settings, double sharpness, int iterations);

    /// Takes note of the iteration that `history` ends with. `move_limit` is the one that it had.
    void advance(History history, double move_limit);

    bool is_over() const { return converged_ || iterations_left_ <= 0; }
    bool converged() const { return converged_; }
    double sharpness() const { return sharpness_; }

    /// The error, in the energy norm, that the next step can bear.
    double accuracy() const { return accuracy_; }

private:
    bool has_settled(History history, double move_limit) const;

    const Settings& settings_;
    double sharpness_;
    int iterations_left_;
    int stage_length_;  ///< The most iterations at one β, but for the last.
    int in_stage_ = 0;
    double accuracy_;
    bool converged_ = false;
};

}  // namespace biela::topology
