#pragma once

#include <string>

#include "biela/output/run_writer.hpp"

namespace biela::output {

/// The text of summary.json. Throws `RunError` if any number is not finite.
std::string summary_json(const scene::Scene& scene, const continuum::Result& result, const Written& written);

}  // namespace biela::output
