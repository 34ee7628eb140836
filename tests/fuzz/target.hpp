#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "biela/core/error.hpp"

namespace biela::fuzz {

/// Any input must be read, or refused with an `InputError`. Whatever else is thrown is a finding.
template <class Read>
int read_or_refuse(const std::uint8_t* data, std::size_t size, const Read& read) {
    try {
        read(std::string_view(reinterpret_cast<const char*>(data), size));
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

inline void expect(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

}  // namespace biela::fuzz
