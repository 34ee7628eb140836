#pragma once

#include <vector>

#include "verifier/nodes.hpp"

namespace biela::verifier {

/// Sizes every tie, and checks those that must make do with the steel already placed.
/// Returns, for each member, the force that is left for new bars.
std::vector<double> check_placed_steel(const Frame& frame, const codes::Limit& strength, Verdict& verdict);

/// Steel, cover, bars and anchorages.
void check_ties(const Subject& subject, const StrutFields& fields, const Zones& zones, Verdict& verdict);

}  // namespace biela::verifier
