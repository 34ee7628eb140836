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

}  // namespace biela::output
