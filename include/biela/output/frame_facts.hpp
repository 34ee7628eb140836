#pragma once

#include <vector>

#include "biela/frame/result.hpp"
#include "biela/output/fact.hpp"

/// A frame in the user's units, in the words that a report and the terminal both use.
namespace biela::output {

/// Its size, its settings, and its materials if it has sections.
std::vector<Fact> facts_of(const frame::Model& model, const frame::Overview& overview);

/// A line for each of the first members, sections, supports and loads, and the number of the rest.
std::vector<Fact> parts_of(const frame::Model& model, const frame::Overview& overview);

/// The five load factors.
std::vector<Fact> factors_of(const frame::Result& result);

/// To go with the factors: the groups' Mp, that the permanent loads are too much, what came of the cycles.
std::vector<std::string> remarks_on(const frame::Model& model, const frame::Result& result);

}  // namespace biela::output
