#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "biela/continuum/result.hpp"
#include "biela/scene/scene.hpp"

namespace biela::output {

/// What a finished run left in its folder.
struct Written {
    std::vector<std::string> files;
    std::vector<std::string> warnings;  ///< Those of the scene, the analysis and the writers, as in the summary.
};

/// Writes one run's files. They appear in the folder only when `finish` succeeds; until then, and after any
/// failure, an earlier result there stays as it was. Every member throws `RunError`.
class RunWriter {
public:
    /// Fails at once if `folder` cannot be written, so that no solve is wasted.
    explicit RunWriter(const std::filesystem::path& folder);
    ~RunWriter();

    /// Adds a design to the series of iterations.
    void add_frame(int iteration, const geometry::Grid& grid, std::span<const float> density);

    Written finish(const scene::Scene& scene, const continuum::Result& result);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace biela::output
