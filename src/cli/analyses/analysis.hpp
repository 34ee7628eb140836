#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "biela/core/processor.hpp"
#include "biela/output/fact.hpp"
#include "biela/output/judgement.hpp"
#include "biela/scene/scene.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/guarded_writer.hpp"

/// What `check` and `run` do for each kind of analysis, one file a kind.
namespace biela::cli {

/// A scene as understood.
struct Description {
    std::vector<output::Fact> facts;
    std::vector<std::string> warnings;

    void add(std::string label, std::string value) { facts.push_back({std::move(label), std::move(value)}); }
    void add(const std::vector<output::Fact>& more) { facts.insert(facts.end(), more.begin(), more.end()); }
};

struct Stopwatch {
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

    double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(); }
};

struct Job {
    const scene::Scene& scene;
    const Processor& processor;
    GuardedWriter& writer;
    Warner& warn_of;
    Stopwatch clock;
    std::optional<topology::Checkpoint>& resumed;  ///< An optimization takes it, and so frees its memory.
    std::chrono::seconds checkpoint_interval;
};

struct Analysis {
    /// Throws every `InputError` that `run` would.
    Description (*describe)(const scene::Scene&);
    /// Solves, writes the results, and says what came of it.
    Status (*run)(const Job&);
};

Analysis analysis_of(const scene::Scene& scene);

Analysis continuum_analysis();
Analysis strut_and_tie_analysis();
Analysis corbel_analysis();
Analysis slab_analysis();
Analysis section_analysis();
Analysis frame_analysis();

void describe_support(Description& description, const continuum::Model& model, const continuum::Support& support,
                      const continuum::Footprint& footprint);
void describe_design_loads(Description& description, const continuum::Model& model,
                           const std::vector<continuum::Resultant>& design_loads);

/// Says the judgement, and gives the exit status that goes with it.
Status pronounce(const output::Judgement& judgement);

/// Says one line for each attempt of a truss's search.
truss::Observer attempt_display(const Units& units);

}  // namespace biela::cli
