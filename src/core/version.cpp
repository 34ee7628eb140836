#include "biela/core/version.hpp"

namespace biela {

std::string_view version() {
    return BIELA_VERSION;
}

}  // namespace biela
