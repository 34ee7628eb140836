#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

/// How an option is typed, as its description implies.
namespace biela::cli {

inline std::vector<std::string> parts_between(char separator, std::string_view text) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

inline std::vector<std::string> spellings_of(const Option& option) {
    return parts_between(',', option.names);
}

inline bool is_argument(const Option& option) {
    return !option.names.starts_with('-');
}

inline bool takes_value(const Option& option) {
    return !std::holds_alternative<bool*>(option.target);
}

inline bool may_repeat(const Option& option) {
    return std::holds_alternative<std::vector<std::string>*>(option.target);
}

}  // namespace biela::cli
