#pragma once

#include <filesystem>

#include "output/fields/field_set.hpp"

/// What needs VTK. The functions are defined only where `has_vtk` is true, so call them under `if constexpr`.
namespace biela::output {

inline constexpr bool has_vtk = BIELA_HAS_VTK != 0;

/// Cells outside the body are marked hidden.
void write_vti(const std::filesystem::path& file, const FieldSet& set);

/// The closed, smoothed surface at which a 3D result's density equals `level`, as binary STL in metres.
void write_stl(const std::filesystem::path& file, const continuum::Result& result, double level);

}  // namespace biela::output
