#pragma once

#include "biela/continuum/model.hpp"
#include "biela/topology/settings.hpp"

/// Small models for tests.
namespace biela::samples {

using continuum::Model;
using continuum::Place;
using geometry::Vec3;

Place at(double x, double y);
Place at(double x, double y, double z);
Place pad(Place place, double width, double depth = 0);
Place along(geometry::Vec2 from, geometry::Vec2 to);
Place over(geometry::Vec2 low, geometry::Vec2 high);

geometry::Polygon box(geometry::Vec2 low, geometry::Vec2 high);

/// A box of concrete with no supports, and one case with no loads.
Model block(int dimension, double length, double height, double thickness, double size);

/// The block, clamped at x = 0 and with a force along its far end.
Model cantilever(int dimension, double length, double height, double thickness, double size, const Vec3& force);

/// Half the MBB beam of Andreassen and others (2011): 3 × `rows` by `rows` cells of unit size and modulus.
Model mbb_beam(int rows);

topology::Settings simp(double volume_fraction, topology::Filter filter, double radius);

}  // namespace biela::samples
