#include <fmt/format.h>

#include <algorithm>

#include "scene/slab/slab.hpp"
#include "scene/text.hpp"
#include "scene/validate.hpp"

namespace biela::scene {
namespace {

/// What a case's name says of its kind. It may say both, or neither.
struct NameHint {
    bool variable = false;
    bool permanent = false;
};

NameHint hint_of(std::string_view case_name) {
    std::string name = fold_case(case_name);
    // A superimposed dead load is not an imposed load.
    for (const std::string_view word : {"superimposed", "super-imposed", "super imposed", "super_imposed"}) {
        if (const std::size_t at = name.find(word); at != std::string::npos) {
            name.erase(at, word.size());
        }
    }
    const auto has = [&](std::initializer_list<std::string_view> words) {
        return std::any_of(words.begin(), words.end(), [&](auto word) { return name.find(word) != std::string::npos; });
    };
    const auto is = [&](std::initializer_list<std::string_view> words) {
        return std::find(words.begin(), words.end(), name) != words.end();
    };
    return {.variable = has({"live", "imposed", "variable", "sobrecarga", "snow"}) || is({"q"}),
            .permanent = has({"dead", "self", "permanent", "finish", "screed", "cladding", "facade", "revestimento"}) ||
                         is({"g", "g1", "g2", "gk", "dl", "sdl", "sw"})};
}

/// The first entry `name` in any load of a case, once all the others agree with it.
const Value* agreed_entry(const std::vector<Value*>& tables, std::string_view name) {
    const Value* first = nullptr;
    for (const Value* table : tables) {
        const Value* entry = table->find(name);
        if (first == nullptr) {
            first = entry;
        } else if (entry != nullptr &&
                   (entry->kind == Value::Kind::text ? entry->text != first->text : entry->flag != first->flag)) {
            refuse(*entry, fmt::format("this differs from {}, and {} belongs to the whole case; make them agree, or "
                                       "give this load a case of its own",
                                       first->origin.key, name));
        }
    }
    return first;
}

}  // namespace

void classify_case(slab::LoadCase& load_case, const std::vector<Value*>& tables, bool code_combines,
                   std::vector<std::string>& warnings) {
    const Value* kind = agreed_entry(tables, "kind");
    const Value* pattern = agreed_entry(tables, "pattern");
    const NameHint hint = hint_of(load_case.name);
    load_case.is_patterned = pattern != nullptr && pattern->flag;
    load_case.is_variable = kind != nullptr ? kind->text == "variable" : load_case.is_patterned || hint.variable;
    if (load_case.is_patterned && !load_case.is_variable) {
        refuse(*pattern,
               "only a variable case comes and goes by bays, and this one is permanent; remove this, or "
               "give the load a case of its own");
    }
    const bool is_evident = kind != nullptr || load_case.is_patterned || hint.variable != hint.permanent ||
                            std::all_of(load_case.loads.begin(), load_case.loads.end(), is_weight);
    const std::string_view taken_as = load_case.is_variable ? "variable" : "permanent";
    if (code_combines && !is_evident) {
        const Value& name = (*tables.front())["case"];
        warnings.push_back(
            located(name.is_default ? tables.front()->origin : name.origin,
                    fmt::format(R"(the case {} is factored as {}, which its name does not make evident; )"
                                R"(say so with kind = "permanent" or kind = "variable")",
                                cite(load_case.name), taken_as)));
    }
    for (Value* table : tables) {
        supply(*table, "kind", taken_as);
        supply(*table, "pattern", load_case.is_patterned ? "true" : "false");
    }
}

}  // namespace biela::scene
