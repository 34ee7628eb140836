#pragma once

#include <string>
#include <vector>

#include "biela/continuum/model.hpp"
#include "solver/structure.hpp"

namespace biela::continuum {

/// Lengths that differ by less than this share of a cell are the same.
inline constexpr double cell_tolerance = 1e-6;

/// The cells that the model needs along each axis. They are not integers because a slip in the size can ask for more
/// than an integer holds.
Vec3 cell_counts(const Model& model);

/// The model's cells, with nothing fixed yet. Adds a warning for each dimension that the grid rounds.
/// `area` is the exact one of its shape.
solver::Structure rasterise(const Model& model, double area, std::vector<std::string>& warnings);

/// Whether a point lies in a region's box, or on it.
bool covers(const Place& box, const Vec3& point, double tolerance);

}  // namespace biela::continuum
