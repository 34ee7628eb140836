#include "output/report/report.hpp"

#include <fmt/format.h>

#include "biela/core/version.hpp"

namespace biela::output {

std::string report_html(const scene::Scene& scene, const continuum::Result& result,
                        const std::vector<std::string>& warnings) {
    std::vector sections{summary_section(scene, result, warnings), model_section(scene, result)};
    if (result.optimization) {
        sections.push_back(design_section(scene, result));
    }
    sections.push_back(stress_section(scene, result));
    sections.push_back(response_section(scene, result));
    if (result.optimization) {
        sections.push_back(convergence_section(scene, result));
    }
    const auto subtitle =
        fmt::format("{}, {} · biela {}", result.optimization ? "Topology optimization" : "Linear elastic analysis",
                    result.overview.grid.dimension == 2 ? "plane stress" : "solid", version());
    return page::document(scene.title.empty() ? scene.name : scene.title, subtitle, sections);
}

}  // namespace biela::output
