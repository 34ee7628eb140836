#include "kernels/cpu/memory.hpp"

#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <new>
#include <vector>

namespace biela::kernels::cpu {
namespace {

constexpr std::size_t page = 4096;
constexpr std::size_t cache_line = 64;

std::size_t mapped_size(std::size_t bytes) {
    return bytes + 2 * page;
}

}  // namespace

// Mapped pages cost nothing until touched, so what lies outside the body mostly takes no memory,
// and each page lands beside the core that first works on it.
void* allocate_zeros(std::size_t bytes) {
    void* mapping = mmap(nullptr, mapped_size(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr): the system's own macro.
        throw std::bad_alloc();
    }
    madvise(mapping, mapped_size(bytes), MADV_HUGEPAGE);
    // Arrays that are walked in step must not start in the same cache set.
    static std::atomic<std::size_t> count;
    return static_cast<std::byte*>(mapping) + (1 + count++ * 11 % 63) * cache_line;
}

void release_zeros(void* memory, std::size_t bytes) noexcept {
    munmap(static_cast<std::byte*>(memory) - reinterpret_cast<std::uintptr_t>(memory) % page, mapped_size(bytes));
}

void* thread_scratch(std::size_t bytes) {
    struct alignas(cache_line) Line {
        std::byte first;
    };
    thread_local std::vector<Line> scratch;
    if (scratch.size() * cache_line < bytes) {
        scratch.resize(bytes / cache_line + 1);
    }
    return scratch.data();
}

}  // namespace biela::kernels::cpu
