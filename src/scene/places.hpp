#pragma once

#include <string>
#include <vector>

#include "biela/continuum/model.hpp"
#include "scene/value.hpp"

/// What stands at a place, from its validated table. Each throws `InputError`.
namespace biela::scene {

/// A missing z is 0.
geometry::Vec3 read_vector(const Value& vector);

continuum::Place read_place(const Value& table, int dimension, std::vector<std::string>& warnings);

continuum::Support read_support(const Value& table, int dimension, std::vector<std::string>& warnings);

continuum::Region read_region(const Value& table, int dimension, std::vector<std::string>& warnings);

}  // namespace biela::scene
