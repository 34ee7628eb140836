#pragma once

#include <filesystem>
#include <optional>

#include "biela/output/run_writer.hpp"
#include "cli/console.hpp"
#include "cli/interruption.hpp"

namespace biela::cli {

/// A `RunWriter` that a signal destroys unfinished, so that the folder stays as it was.
class GuardedWriter {
public:
    GuardedWriter(const std::filesystem::path& folder, scene::Analysis analysis) {
        const auto lock = interruption_.defer();
        writer_.emplace(folder, analysis);
    }

    ~GuardedWriter() {
        const auto lock = interruption_.defer();
        writer_.reset();
    }

    void add_frame(int iteration, const geometry::Grid& grid, std::span<const float> density) {
        const auto lock = interruption_.defer();
        writer_->add_frame(iteration, grid, density);
    }

    template <class... Results>
    output::Written finish(const scene::Scene& scene, const Results&... results) {
        const auto lock = interruption_.defer();
        output::Written written = writer_->finish(scene, results...);
        files_ = written.files;
        return written;
    }

    /// Empty until it has finished.
    const std::vector<std::string>& files() const { return files_; }

private:
    void stop() {
        writer_.reset();
        if (terminal_width() > 0) {
            say("");
        }
        say(files_.empty() ? "stopped; nothing was written" : "stopped, after the results were written");
    }

    std::optional<output::RunWriter> writer_;
    std::vector<std::string> files_;
    Interruption interruption_{[this] { stop(); }};
};

}  // namespace biela::cli
