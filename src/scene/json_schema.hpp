#pragma once

#include <string>

namespace biela::scene {

/// Every key as a JSON Schema of draft 7, for editors. It knows each key by the spelling of the reference alone.
std::string json_schema();

}  // namespace biela::scene
