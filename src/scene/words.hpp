#pragma once

#include "scene/schema.hpp"
#include "scene/value.hpp"

/// The checks of values that are not quantities. Each leaves the value in its plain spelling, or throws `InputError`.
namespace biela::scene {

void check_text(const Value& value, std::size_t most_bytes);
void check_name(Value& value);
void check_id(Value& value);
void check_boolean(Value& value);
void check_choice(Value& value, const Key& key);

}  // namespace biela::scene
