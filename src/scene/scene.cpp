#include "biela/scene/scene.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "biela/scene/encoding.hpp"
#include "scene/continuum.hpp"
#include "scene/limits.hpp"
#include "scene/overrides.hpp"
#include "scene/parse.hpp"
#include "scene/resolved.hpp"
#include "scene/validate.hpp"

namespace biela::scene {
namespace {

/// Stops one byte past the limit, as the file may be a pipe that never ends.
std::string read_bytes(const std::filesystem::path& file) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (stream) {
        std::string bytes(limits::file_bytes + 1, '\0');
        bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
        if (std::ferror(stream.get()) == 0) {
            return bytes;
        }
    }
    const std::string cause = std::generic_category().message(errno);
    throw InputError(
        {printable(file.string())},
        fmt::format("cannot read the scene ({}); check the path, or start one with \"biela new corbel\"", cause));
}

}  // namespace

std::string_view name_of(Analysis analysis) {
    return analysis == Analysis::elastic ? "elastic" : "topology";
}

Scene read_file(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
    return read_text(read_bytes(file), file, overrides);
}

Scene read_text(std::string_view text, const std::filesystem::path& file, const std::vector<std::string>& overrides) {
    const std::string shown_file = printable(file.string());
    if (text.size() > limits::file_bytes) {
        throw InputError({shown_file}, fmt::format("the file is larger than the limit of {}; check that it is a scene",
                                                   show_bytes(limits::file_bytes)));
    }
    Scene scene{.name = printable(file.stem().string())};
    Value root = parse_document(decode(text, shown_file, scene.warnings), shown_file);
    for (const std::string& assignment : overrides) {
        apply_override(root, assignment);
    }
    if (root.find("title") == nullptr) {
        root.items.push_back({.kind = Value::Kind::text, .name = "title", .origin = root.origin, .text = scene.name});
    }
    validate(root, scene.warnings);

    scene.analysis = root["analysis"].text == "elastic" ? Analysis::elastic : Analysis::topology;
    scene.title = root["title"].text;
    scene.model = read_model(root, scene.warnings);
    if (scene.analysis == Analysis::topology) {
        scene.topology = read_topology(root["topology"], scene.model);
    }
    const Value& output = root["output"];
    scene.output = {.series_every = output["series_every"].integer(),
                    .iso_level = output["iso_level"].si,
                    .fields = output["fields"].flag};
    scene.resolved = write_resolved(root);
    return scene;
}

}  // namespace biela::scene
