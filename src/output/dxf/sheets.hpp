#pragma once

#include <string>

#include "biela/continuum/result.hpp"
#include "biela/scene/scene.hpp"
#include "biela/section/result.hpp"
#include "biela/slab/result.hpp"
#include "biela/truss/design.hpp"

/// Results as DXF files. A drawing travels without the report, so each of a design says whether that holds.
namespace biela::output::dxf {

std::string truss_sheet(const std::string& title, const truss::Problem& problem, const truss::Result& result);
std::string reinforcement_sheet(const std::string& title, const truss::Problem& problem, const truss::Result& result);
std::string reinforcement_sheet(const scene::Scene& scene, const section::Result& result);
std::string tendon_sheet(const scene::Scene& scene, const slab::Result& result);
std::string contour_sheet(const scene::Scene& scene, const continuum::Result& result);

}  // namespace biela::output::dxf
