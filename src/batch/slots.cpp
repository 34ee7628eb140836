#include "batch/slots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "batch/cells.hpp"
#include "biela/core/machine.hpp"

namespace biela::batch {
namespace {

/// Another process asks, as one that has looked at a GPU holds some of its memory from then on.
std::vector<int> usable_gpus(const Resources& resources) {
    if (resources.backend == "cpu") {
        return {};
    }
    std::istringstream lines(ask({{own_program(), "devices"}}).output);
    std::vector<int> gpus;
    std::string obstacle;
    for (std::string line; std::getline(lines, line);) {
        int number = 0;
        char after = 0;
        if (std::sscanf(line.c_str(), "GPU %d%c", &number, &after) == 2 && after == ':') {
            if (resources.device.value_or(number) == number) {
                gpus.push_back(number);
            }
        } else if (!line.starts_with("CPU")) {
            obstacle = line;
        }
    }
    if (gpus.empty() && (resources.backend == "cuda" || resources.device)) {
        throw RunError(obstacle.empty() ? "there is no such CUDA device; \"biela devices\" lists them" : obstacle);
    }
    return gpus;
}

/// What CUDA_VISIBLE_DEVICES must hold to leave only that one of the GPUs now visible.
std::string driver_name_of(int gpu) {
    const char* visible = std::getenv("CUDA_VISIBLE_DEVICES");
    if (visible == nullptr) {
        return std::to_string(gpu);
    }
    std::istringstream names(visible);
    std::string name;
    for (int i = 0; i <= gpu; ++i) {
        std::getline(names, name, ',');
    }
    return one_line(name);
}

}  // namespace

std::vector<std::string> Resources::as_options() const {
    std::vector<std::string> options{"--threads", std::to_string(threads), "--backend", backend};
    if (device) {
        options.insert(options.end(), {"--device", std::to_string(*device)});
    }
    return options;
}

std::vector<Launch> share_machine(const Resources& resources, std::size_t count) {
    const std::vector<int> gpus = usable_gpus(resources);
    const bool needs_gpu = resources.backend == "cuda" || resources.device;
    const std::size_t wanted = resources.jobs > 0 ? resources.jobs : std::max<std::size_t>(gpus.size(), 1);
    count = std::min({count, wanted, needs_gpu ? gpus.size() : count});
    const std::size_t threads = resources.threads > 0 ? resources.threads : thread_count();

    std::vector<Launch> slots(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t share = std::max<std::size_t>(threads / count + (i < threads % count ? 1 : 0), 1);
        const bool must_leave_gpus = !gpus.empty() && i >= gpus.size();
        slots[i].arguments = {"--threads", std::to_string(share), "--backend",
                              needs_gpu ? "cuda" : (must_leave_gpus ? "cpu" : resources.backend)};
        // A job that is alone takes the roomiest GPU by itself.
        if (i < gpus.size() && (count > 1 || resources.device)) {
            slots[i].environment = {"CUDA_VISIBLE_DEVICES=" + driver_name_of(gpus[i])};
        }
    }
    return slots;
}

}  // namespace biela::batch
