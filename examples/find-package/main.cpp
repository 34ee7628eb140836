// Reads a frame's scene, analyses it, and writes the same results as `biela run`.
#include <biela/frame/analysis.hpp>
#include <biela/output/run_writer.hpp>
#include <biela/scene/scene.hpp>
#include <cstdio>
#include <stdexcept>

int main(int count, char** arguments) try {
    if (count != 3) {
        throw std::invalid_argument("usage: frame_factors SCENE FOLDER");
    }
    const biela::scene::Scene scene = biela::scene::read_file(arguments[1]);
    if (scene.analysis != biela::scene::Analysis::frame) {
        throw std::invalid_argument("the scene is not a frame's; start from \"biela new frame\"");
    }
    biela::output::RunWriter writer(arguments[2], scene.analysis);
    const biela::frame::Result result = biela::frame::analyse(scene.frame);
    writer.finish(scene, result);
    std::printf("collapse factor %.6f\n", result.collapse.factor);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
