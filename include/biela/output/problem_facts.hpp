#pragma once

#include <vector>

#include "biela/corbel/corbel.hpp"
#include "biela/output/fact.hpp"
#include "biela/truss/design.hpp"

/// A problem as understood, in the user's units: what a report lists and `biela check` prints.
namespace biela::output {

std::vector<Fact> facts_of(const codes::Materials& materials, const Units& units);
std::vector<Fact> facts_of(const truss::Problem& problem, const truss::Overview& overview);
std::vector<Fact> facts_of(const corbel::Corbel& corbel);

}  // namespace biela::output
