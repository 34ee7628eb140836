#include "output/vtk_ascii.hpp"

#include <fmt/format.h>

#include "output/markup.hpp"

namespace biela::output {

std::string data_array(std::string_view type, const std::string& name, int width, const std::string& values) {
    return fmt::format(
        "        <DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"ascii\">{}</DataArray>\n", type,
        escape(name), width, values);
}

std::string scalar_array(const std::string& name, const std::vector<double>& values) {
    return data_array("Float64", name, 1, fmt::format("{}", fmt::join(values, " ")));
}

std::string vector_array(const std::string& name, const std::vector<geometry::Vec3>& vectors) {
    std::string values;
    for (const auto& vector : vectors) {
        values += fmt::format("{} ", fmt::join(vector, " "));
    }
    return data_array("Float64", name, 3, values);
}

std::string lines_vtp(const PolyLines& lines) {
    std::string connectivity;
    std::string offsets;
    std::size_t end = 0;
    for (const auto& line : lines.lines) {
        end += line.size();
        connectivity += fmt::format("{} ", fmt::join(line, " "));
        offsets += fmt::format("{} ", end);
    }
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian">
  <PolyData>
    <Piece NumberOfPoints="{}" NumberOfLines="{}">
      <PointData>
{}      </PointData>
      <CellData{}>
{}      </CellData>
      <Points>
{}      </Points>
      <Lines>
{}{}      </Lines>
    </Piece>
  </PolyData>
</VTKFile>
)",
                       lines.points.size(), lines.lines.size(), lines.point_arrays,
                       lines.colouring.empty() ? "" : fmt::format(" Scalars=\"{}\"", escape(lines.colouring)),
                       lines.line_arrays, vector_array("position", lines.points),
                       data_array("Int64", "connectivity", 1, connectivity),
                       data_array("Int64", "offsets", 1, offsets));
}

}  // namespace biela::output
