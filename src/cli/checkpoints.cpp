#include "cli/checkpoints.hpp"

#include <new>
#include <utility>

namespace biela::cli {

void CheckpointTimer::update(const topology::Progress& progress) {
    Interruption& interruption = writer_.interruption();
    interruption.postpone();
    const bool is_stopping = interruption.is_pending();
    if (is_stopping || Clock::now() - last_try_ >= interval_) {
        save(progress);
        last_try_ = Clock::now();
    }
    if (is_stopping) {
        interruption.proceed();
    }
}

/// A checkpoint that fails costs only itself: the last one stays, and the run goes on.
void CheckpointTimer::save(const topology::Progress& progress) {
    std::string failure;
    try {
        writer_.save_checkpoint(scene_, progress.checkpoint());
    } catch (const RunError& error) {
        failure = error.what();
    } catch (const std::bad_alloc&) {
        failure = "there is too little memory";
    }
    if (!std::exchange(is_failing_, !failure.empty()) && is_failing_) {
        warn("no new checkpoint: " + failure);
    }
}

}  // namespace biela::cli
