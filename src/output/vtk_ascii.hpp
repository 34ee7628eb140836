#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biela/geometry/polygon.hpp"

/// The `DataArray` elements of a small VTK XML file, as text.
namespace biela::output {

std::string data_array(std::string_view type, const std::string& name, int width, const std::string& values);
std::string scalar_array(const std::string& name, const std::vector<double>& values);
std::string vector_array(const std::string& name, const std::vector<geometry::Vec3>& vectors);

}  // namespace biela::output
