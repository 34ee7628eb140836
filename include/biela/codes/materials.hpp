#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The provisions of the design codes. All of them come from secondary sources.
namespace biela::codes {

inline constexpr double steel_density = 7850;  ///< kg/m³.

enum class Code { none, ec2, aci, nbr };

/// "Eurocode 2".
std::string_view title_of(Code code);

/// What stands between a characteristic strength and a design one. A code reads only its own.
struct Factors {
    double gamma_c = 1;   ///< Eurocode 2 and NBR.
    double gamma_s = 1;   ///< Eurocode 2 and NBR.
    double alpha_cc = 1;  ///< Eurocode 2.
    double phi = 1;       ///< ACI, for struts, ties, nodes and corbels. Bearing takes it in proportion.
};

Factors default_factors(Code code);

struct Materials {
    Code code = Code::none;
    double fck = 0;  ///< Pa.
    double fyk = 0;  ///< Pa.
    Factors factors;
};

/// Says so where a strength lies outside the range that the code covers.
std::vector<std::string> range_warnings(const Materials& materials);

}  // namespace biela::codes
