#include "biela/output/run_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <map>

#include "biela/core/machine.hpp"
#include "output/fields/hdf5_fields.hpp"
#include "output/fields/vtk_fields.hpp"
#include "output/files.hpp"
#include "output/report/report.hpp"
#include "output/result_folder.hpp"
#include "output/summary.hpp"

namespace biela::output {
namespace {

constexpr const char* scene_file = "scene.toml";
constexpr const char* report_file = "report.html";
constexpr const char* vti_file = "fields.vti";
constexpr const char* hdf5_file = "fields.h5";
constexpr const char* xdmf_file = "fields.xdmf";
constexpr const char* stl_file = "design.stl";
constexpr const char* series_file = "iterations.pvd";

/// File names by iteration.
using Frames = std::map<int, std::string>;

std::string pvd_text(const Frames& frames) {
    std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n  <Collection>\n";
    for (const auto& [iteration, name] : frames) {
        text += fmt::format("    <DataSet timestep=\"{}\" file=\"{}\"/>\n", iteration, name);
    }
    return text + "  </Collection>\n</VTKFile>\n";
}

bool has_surface(const scene::Scene& scene, const continuum::Result& result) {
    return scene.output.fields && result.optimization && result.overview.grid.dimension == 3;
}

bool reaches_density(const continuum::Result& result, double level) {
    return std::ranges::any_of(result.density, [&](float density) { return density >= static_cast<float>(level); });
}

std::vector<std::string> all_warnings(const scene::Scene& scene, const continuum::Result& result, bool has_series) {
    std::vector<std::string> warnings = scene.warnings;
    for (const auto& warning : result.overview.warnings) {
        if (std::ranges::find(warnings, warning) == warnings.end()) {
            warnings.push_back(warning);
        }
    }
    if (!has_vtk && (scene.output.fields || has_series)) {
        warnings.emplace_back(
            "this biela was built without VTK, so it writes no .vti, .pvd or .stl file; open fields.xdmf in ParaView");
    } else if (has_surface(scene, result) && !reaches_density(result, scene.output.iso_level)) {
        warnings.push_back(fmt::format("no cell reaches a density of {}, so there is no {}; lower output.iso_level",
                                       scene.output.iso_level, stl_file));
    }
    return warnings;
}

}  // namespace

struct RunWriter::State {
    explicit State(const std::filesystem::path& path) : folder(path) {}

    ResultFolder folder;
    Frames frames;
};

RunWriter::RunWriter(const std::filesystem::path& folder) : state_(std::make_unique<State>(folder)) {
    for (const auto* name :
         {summary_file, scene_file, report_file, vti_file, hdf5_file, xdmf_file, stl_file, series_file}) {
        state_->folder.require_free(name);
    }
}

RunWriter::~RunWriter() = default;

void RunWriter::add_frame(int iteration, const geometry::Grid& grid, std::span<const float> density) {
    const auto name = fmt::format("iterations/density-{:04}.vti", iteration);
    const auto fields = fields_of(grid, density);
    if constexpr (has_vtk) {
        write_vti(state_->folder.stage(name), fields);
    }
    state_->frames[iteration] = name;
}

Written RunWriter::finish(const scene::Scene& scene, const continuum::Result& result) {
    auto& folder = state_->folder;
    const auto fields = fields_of(result);
    Written written{.warnings = all_warnings(scene, result, !state_->frames.empty())};
    // Only for its refusal of numbers that are not finite, before anything is drawn from them.
    summary_json(scene, result, written);

    const auto summary = folder.stage(summary_file);
    const auto report = folder.stage(report_file);
    write_text(folder.stage(scene_file), scene.resolved);
    std::filesystem::path hdf5;
    if (scene.output.fields) {
        hdf5 = folder.stage(hdf5_file);
        write_text(folder.stage(xdmf_file), xdmf_text(hdf5_file, fields));
    }

    // HDF5 and VTK each stay on one thread. With both policies, a thread that cannot start is no failure.
    const auto policy = thread_count() > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
    auto beside_vtk = std::async(policy, [&] {
        write_text(report, report_html(scene, result, written.warnings));
        if (scene.output.fields) {
            write_hdf5(hdf5, fields);
        }
    });
    if constexpr (has_vtk) {
        if (scene.output.fields) {
            write_vti(folder.stage(vti_file), fields);
        }
        if (has_surface(scene, result) && reaches_density(result, scene.output.iso_level)) {
            write_stl(folder.stage(stl_file), result, scene.output.iso_level);
        }
        if (!state_->frames.empty()) {
            write_text(folder.stage(series_file), pvd_text(state_->frames));
        }
    }
    beside_vtk.get();

    written.files = folder.staged();
    std::stable_partition(written.files.begin(), written.files.end(),
                          [](const auto& name) { return name.find('/') == name.npos; });
    write_text(summary, summary_json(scene, result, written));
    folder.commit();
    // The series stands for its frames.
    std::erase_if(written.files, [](const auto& name) { return name.find('/') != name.npos; });
    return written;
}

}  // namespace biela::output
