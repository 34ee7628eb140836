#include "scene/strengths.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scene/validate.hpp"

namespace biela::scene {
namespace {

using codes::Code;

struct FactorKey {
    std::string_view table;  ///< Empty for the top level.
    std::string_view name;
    double codes::Factors::*factor;
    std::vector<Code> used_by;

    Value& home(Value& root) const { return table.empty() ? root : root[table]; }
};

std::vector<FactorKey> factor_keys() {
    return {{"concrete", "gamma", &codes::Factors::gamma_c, {Code::ec2, Code::nbr}},
            {"concrete", "alpha_cc", &codes::Factors::alpha_cc, {Code::ec2}},
            {"steel", "gamma", &codes::Factors::gamma_s, {Code::ec2, Code::nbr}},
            {"", "phi", &codes::Factors::phi, {Code::aci}}};
}

}  // namespace

codes::Materials read_strengths(Value& root, std::vector<std::string>& warnings) {
    const auto code = chosen<Code>(root, "code");
    codes::Materials materials{
        .code = code,
        .fck = require(root["concrete"], "fck", R"(the design needs it; add fck = "30 MPa" under [concrete])").si,
        .fyk = require(root["steel"], "fyk", R"(the design needs it; add fyk = "500 MPa" under [steel])").si};
    if (code == Code::none) {
        drop_factors(root, warnings);
        return materials;
    }
    materials.factors = codes::default_factors(code);
    for (const FactorKey& key : factor_keys()) {
        double& factor = materials.factors.*key.factor;
        if (std::find(key.used_by.begin(), key.used_by.end(), code) != key.used_by.end()) {
            factor = supply(key.home(root), key.name, fmt::format("{}", factor)).si;
        } else {
            drop(key.home(root), key.name, fmt::format("{} has no such factor", codes::title_of(code)), warnings);
        }
    }
    return materials;
}

void drop_factors(Value& root, std::vector<std::string>& warnings) {
    for (const FactorKey& key : factor_keys()) {
        drop(key.home(root), key.name, "no one code governs a design here", warnings);
    }
}

}  // namespace biela::scene
