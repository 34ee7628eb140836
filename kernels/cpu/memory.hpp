#pragma once

#include <cstddef>

namespace biela::kernels::cpu {

/// Zeros, aligned for any vector, with a margin of zeros on each side. Throws `std::bad_alloc`.
void* allocate_zeros(std::size_t bytes);
void release_zeros(void* memory, std::size_t bytes) noexcept;

/// The calling thread's working memory, aligned for any vector. The next call may take it away.
void* thread_scratch(std::size_t bytes);

}  // namespace biela::kernels::cpu
