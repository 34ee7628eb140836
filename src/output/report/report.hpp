#pragma once

#include <string>
#include <vector>

#include "biela/continuum/result.hpp"
#include "biela/scene/scene.hpp"
#include "output/page/page.hpp"

namespace biela::output {

/// The text of report.html. The result's fields must fit its grid and be finite.
std::string report_html(const scene::Scene& scene, const continuum::Result& result,
                        const std::vector<std::string>& warnings);

page::Section summary_section(const scene::Scene& scene, const continuum::Result& result,
                              const std::vector<std::string>& warnings);
page::Section model_section(const scene::Scene& scene, const continuum::Result& result);
page::Section stress_section(const scene::Scene& scene, const continuum::Result& result);
page::Section response_section(const scene::Scene& scene, const continuum::Result& result);

/// These two need `result.optimization`.
page::Section design_section(const scene::Scene& scene, const continuum::Result& result);
page::Section convergence_section(const scene::Scene& scene, const continuum::Result& result);

/// The body's cells under its outline, regions, supports, loads and probes.
page::Html model_figure(const continuum::Model& model, const continuum::Result& result);

}  // namespace biela::output
