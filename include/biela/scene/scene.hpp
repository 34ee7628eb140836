#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biela/continuum/model.hpp"
#include "biela/corbel/corbel.hpp"
#include "biela/frame/model.hpp"
#include "biela/section/model.hpp"
#include "biela/slab/model.hpp"
#include "biela/topology/settings.hpp"
#include "biela/truss/problem.hpp"

namespace biela::scene {

enum class Analysis { elastic, topology, strut_and_tie, corbel, slab, section, column, frame };

/// The word for it in a scene and in a summary.
std::string_view name_of(Analysis analysis);
std::string_view name_of(codes::Code code);

struct OutputSettings {
    int series_every = 0;  ///< Save the density every so many iterations; 0 for never.
    double iso_level = 0;  ///< The density at which the surface of a 3D design is drawn.
    bool fields = true;    ///< False leaves out the field files and the surface.
};

/// A scene file, validated and in SI.
struct Scene {
    Analysis analysis = Analysis::elastic;
    std::string name;   ///< The file's name without its extension.
    std::string title;  ///< The user's text, in UTF-8.
    continuum::Model model;
    std::optional<topology::Settings> topology;   ///< Of the analysis "topology".
    std::optional<truss::Problem> strut_and_tie;  ///< Its body is also `model`.
    std::optional<corbel::Corbel> corbel;         ///< Of `model`, it fills only the units.
    slab::Model slab;                             ///< Of the analysis "slab". Likewise.
    section::Model section;                       ///< Of "section" and "column". Likewise.
    frame::Model frame;                           ///< Of "frame". Likewise.
    codes::Materials materials;                   ///< Without a code where nothing is designed.
    OutputSettings output;
    std::vector<std::string> warnings;
    std::string resolved;  ///< TOML with every default filled in, which reads back to the same bits.
};

/// `overrides` are KEY=VALUE, as `--set` takes them. Throws `InputError`.
Scene read_file(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// The same for a scene in memory; `file` names it in messages, and its folder is where paths start.
Scene read_text(std::string_view text, const std::filesystem::path& file,
                const std::vector<std::string>& overrides = {});

}  // namespace biela::scene
