#include "biela/scene/scene.hpp"

#include "fuzz/target.hpp"

extern "C" int fuzz_scene(const std::uint8_t* data, std::size_t size) {
    return biela::fuzz::read_or_refuse(data, size, [](std::string_view text) {
        // No file is within reach: the scene's folder does not exist, and it may hold no absolute path.
        constexpr const char* file = "/nonexistent/scene.toml";
        if (text.find("\"/") != text.npos || text.find("'/") != text.npos) {
            return;
        }
        const std::string resolved = biela::scene::read_text(text, file).resolved;
        try {
            biela::fuzz::expect(biela::scene::read_text(resolved, file).resolved == resolved,
                                "the resolved scene reads back as another");
        } catch (const biela::InputError& error) {
            throw std::logic_error(std::string("the resolved scene is refused: ") + error.what());
        }
    });
}
