#pragma once

#include <cstddef>

/// Far above real use. A table's size in bytes is limited as a scene's is.
namespace biela::batch::limits {

inline constexpr std::size_t jobs = 10'000;  ///< And so the rows of a table.
inline constexpr std::size_t columns = 200;
inline constexpr std::size_t head_bytes = 200;
inline constexpr std::size_t input_bytes = 500'000'000;  ///< Of all the jobs' cells and resolved scenes together.
inline constexpr int jobs_at_once = 1'024;

}  // namespace biela::batch::limits
