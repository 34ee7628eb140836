#pragma once

#include <optional>

#include "biela/core/error.hpp"

namespace biela::topology {

enum class Filter { density, sensitivity };
enum class Optimizer { oc, mma };

/// The scene's `[topology]` table, in SI. Its defaults stand with the scene's keys.
struct Settings {
    double volume_fraction = 0;
    double penalty = 0;
    Filter filter = Filter::density;
    double radius = 0;
    double move = 0;
    double min_stiffness = 0;
    Optimizer optimizer = Optimizer::oc;
    bool projection = false;  ///< Needs the density filter.
    double sharpness = 0;     ///< The projection's last β; it doubles from 1 up to this.
    double tolerance = 0;
    std::optional<double> objective_tolerance;
    int max_iterations = 0;
    double solid_under_pads = 0;  ///< Depth kept solid behind every bearing pad, m.
    bool coarse_start = false;    ///< Optimize on coarser grids first, where the filter is wide enough for them.
    Origin volume_origin;
    Origin radius_origin;
};

}  // namespace biela::topology
