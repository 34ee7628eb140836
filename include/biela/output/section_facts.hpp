#pragma once

#include <vector>

#include "biela/output/fact.hpp"
#include "biela/section/result.hpp"

/// A section or a column in the user's units, in the words that a report and the terminal both use.
namespace biela::output {

/// Its materials, its settings, and the concrete and the bars of each section.
std::vector<Fact> facts_of(const section::Model& model, const section::Overview& overview);

/// A line for each of the first actions, the number of the rest, and a line for each strain plane.
std::vector<Fact> parts_of(const section::Model& model);

/// The size of bar chosen, and the least capacity factor or load factor.
std::vector<Fact> outcome_of(const section::Model& model, const section::Result& result);

}  // namespace biela::output
