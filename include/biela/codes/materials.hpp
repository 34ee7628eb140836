#pragma once

#include <string_view>

/// The provisions of the design codes. All of them come from secondary sources.
namespace biela::codes {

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

}  // namespace biela::codes
