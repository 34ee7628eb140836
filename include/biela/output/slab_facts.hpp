#pragma once

#include <vector>

#include "biela/output/fact.hpp"
#include "biela/slab/result.hpp"

/// A slab in the user's units, in the words that a report and the terminal both use.
namespace biela::output {

/// Its size, materials, settings and mesh.
std::vector<Fact> facts_of(const slab::Model& model, const slab::Overview& overview);

/// A line for each region, support, column, case, combination and given tendon.
std::vector<Fact> parts_of(const slab::Model& model, const slab::Overview& overview);

/// The greatest deflection, the mass of strand, and how many columns need shear steel.
std::vector<Fact> outcome_of(const slab::Model& model, const slab::Result& result);

}  // namespace biela::output
