#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/value.hpp"

namespace biela::scene {

/// Checks each key of a scene by itself against the schema, converts numbers to SI, gives keys and choices their
/// proper spelling, and adds the fixed defaults and the tables left out. Throws `InputError`.
void validate(Value& root, std::vector<std::string>& warnings);

/// The entry `name` of a validated table. If the user gave none, it first becomes `fallback`, written as `--set`
/// takes it and with its own unit. As the resolved scene holds that same text, it reads back to the same bits.
/// References to the table's other entries do not survive the call.
const Value& supply(Value& table, std::string_view name, std::string_view fallback);

}  // namespace biela::scene
