#pragma once

#include <string>

#include "biela/output/run_writer.hpp"

/// The text of summary.json. Each throws `RunError` if any number is not finite.
namespace biela::output {

std::string summary_json(const scene::Scene& scene, const continuum::Result& result, const Written& written,
                         const std::optional<membrane::Reinforcement>& steel = {});

std::string summary_json(const scene::Scene& scene, const truss::Result& result, const Written& written);

std::string summary_json(const scene::Scene& scene, const CorbelRun& run, const Written& written);

std::string summary_json(const scene::Scene& scene, const slab::Result& result, const Written& written);

std::string summary_json(const scene::Scene& scene, const section::Result& result, const Written& written);

std::string summary_json(const scene::Scene& scene, const frame::Result& result, const Written& written);

}  // namespace biela::output
