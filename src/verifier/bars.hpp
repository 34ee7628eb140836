#pragma once

#include <vector>

#include "verifier/nodes.hpp"

namespace biela::verifier {

/// Chooses, checks and lists the bars that carry `new_force`, which has one value a member. `clearance` likewise has
/// the distance from each tie's axis to the nearest face.
void design_bars(const Subject& subject, const StrutFields& fields, const Zones& zones,
                 const std::vector<double>& new_force, const std::vector<double>& clearance, Verdict& verdict);

}  // namespace biela::verifier
