#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "launcher.hpp"

namespace biela::launcher {
namespace {

struct Allocation {
    std::byte* pages;  ///< Between two guards.
    std::size_t page_bytes;
    std::size_t bytes;
};

/// Wide enough for a read that is a whole plane out on the grids tested.
constexpr std::size_t guard = 1 << 20;

std::map<const std::byte*, Allocation> allocations;
int open_scopes = 0;

void protect(const Allocation& allocation) {
    mprotect(allocation.pages, allocation.page_bytes, open_scopes > 0 ? PROT_READ | PROT_WRITE : PROT_NONE);
}

void protect_all() {
    for (const auto& entry : allocations) {
        protect(entry.second);
    }
}

}  // namespace

void* allocate(std::size_t bytes) {
    if (counters.bytes_held + bytes > machine.devices.at(machine.current_device).bytes) {
        return nullptr;
    }
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t page_bytes = (bytes + page - 1) / page * page;
    auto* pages =
        static_cast<std::byte*>(mmap(nullptr, page_bytes + 2 * guard, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) +
        guard;
    mprotect(pages, page_bytes, PROT_READ | PROT_WRITE);
    std::memset(pages, 0xff, page_bytes);
    // An array of any type ends on that type's alignment, so it can end right at the guard.
    std::byte* memory = machine.runs_forward ? pages + page_bytes - bytes : pages;
    protect(allocations[memory] = {pages, page_bytes, bytes});
    counters.bytes_held += bytes;
    counters.peak_bytes = std::max(counters.peak_bytes, counters.bytes_held);
    ++counters.allocations;
    return memory;
}

bool release(void* memory) {
    const auto found = allocations.find(static_cast<std::byte*>(memory));
    if (found == allocations.end()) {
        return false;
    }
    munmap(found->second.pages - guard, found->second.page_bytes + 2 * guard);
    counters.bytes_held -= found->second.bytes;
    allocations.erase(found);
    return true;
}

bool is_on_device(const void* memory, std::size_t bytes) {
    const auto* first = static_cast<const std::byte*>(memory);
    const auto after = allocations.upper_bound(first);
    return after != allocations.begin() && first + bytes <= std::prev(after)->first + std::prev(after)->second.bytes;
}

DeviceScope::DeviceScope() {
    if (++open_scopes == 1) {
        protect_all();
    }
}

DeviceScope::~DeviceScope() {
    if (--open_scopes == 0) {
        protect_all();
    }
}

}  // namespace biela::launcher
