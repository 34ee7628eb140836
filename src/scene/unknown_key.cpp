#include "scene/unknown_key.hpp"

#include <fmt/format.h>

#include <vector>

#include "scene/text.hpp"

namespace biela::scene {
namespace {

/// "under [mesh]", for each table that has the key.
std::vector<std::string> homes_of(std::string_view name) {
    if (scene_table().find(name) != nullptr) {
        return {"at the top level, above the first table"};
    }
    std::vector<std::string> homes;
    for (const Key& key : scene_table().keys) {
        if (key.table != nullptr && key.table->find(name) != nullptr) {
            homes.push_back(key.type == Type::tables ? fmt::format("under [[{}]]", key.name)
                                                     : fmt::format("under [{}]", key.name));
        }
    }
    return homes;
}

}  // namespace

std::string unknown_key_remedy(std::string_view name, const Table& table) {
    if (const auto homes = homes_of(name); !homes.empty()) {
        return "it belongs " + alternatives(std::vector<std::string_view>(homes.begin(), homes.end()));
    }
    std::vector<std::string_view> known;
    for (const Key& key : table.keys) {
        if (key.type != Type::unavailable) {
            known.push_back(key.name);
        }
    }
    if (const auto nearest = nearest_word(name, known)) {
        return fmt::format("did you mean \"{}\"?", *nearest);
    }
    return "use one of " + alternatives(known);
}

}  // namespace biela::scene
