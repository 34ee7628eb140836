#include "biela/core/machine.hpp"

#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace biela {
namespace {

/// The least limit from a control group up to the root, as any of them binds.
double least_limit(const std::filesystem::path& root, std::filesystem::path group, const char* file) {
    double least = std::numeric_limits<double>::infinity();
    for (;; group = group.parent_path()) {
        if (double limit = 0; std::ifstream(root / group / file) >> limit) {
            least = std::min(least, limit);
        }
        if (group.empty()) {
            return least;
        }
    }
}

double control_group_limit() {
    double least = std::numeric_limits<double>::infinity();
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        const auto group = std::filesystem::path(line.substr(line.rfind(':') + 1)).relative_path();
        if (line.starts_with("0::")) {
            least = std::min(least, least_limit("/sys/fs/cgroup", group, "memory.max"));
        } else if (line.find(":memory:") != std::string::npos) {
            least = std::min(least, least_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
        }
    }
    return least;
}

}  // namespace

double memory_limit() {
    double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (rlimit address_space{}; getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
        limit = std::min(limit, static_cast<double>(address_space.rlim_cur));
    }
    return std::min(limit, control_group_limit());
}

double peak_memory() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * static_cast<double>(usage.ru_maxrss);
}

int thread_count() {
    return omp_get_max_threads();
}

void set_thread_count(int threads) {
    omp_set_num_threads(threads);
}

}  // namespace biela
