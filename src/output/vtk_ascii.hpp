#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "biela/geometry/polygon.hpp"

/// A small VTK XML file and its `DataArray` elements, as text.
namespace biela::output {

std::string data_array(std::string_view type, const std::string& name, int width, const std::string& values);
std::string scalar_array(const std::string& name, const std::vector<double>& values);
std::string vector_array(const std::string& name, const std::vector<geometry::Vec3>& vectors);

struct PolyLines {
    std::vector<geometry::Vec3> points;
    std::vector<std::vector<std::size_t>> lines;  ///< Indices of points.
    std::string point_arrays;
    std::string line_arrays;
    std::string colouring;  ///< The array of the lines that ParaView shows first, if any.
};

/// A whole .vtp file.
std::string lines_vtp(const PolyLines& lines);

}  // namespace biela::output
