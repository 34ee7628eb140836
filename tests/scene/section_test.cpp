#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "scene/sample.hpp"

namespace biela::scene::testing {
namespace {

const std::string round_section = R"(analysis = "section"
code = "nbr"
units = { length = "cm", force = "kN", stress = "MPa" }
concrete.fck = 30
steel.fyk = 500
geometry.outline = { circle = [0, 0], diameter = 60 }
[[bar]]
at = [0, 0]
ring = 50
count = 4
angle = 90
[[bar]]
along = [[-10, 0], [10, 0]]
count = 3
diameter = "16 mm"
)";

const Overrides as_column{"analysis=column", "column={height = 400, ends = 'pinned'}"};

/// The round section, with a table of actions beside it for as long as this lives.
struct TableScene {
    explicit TableScene(const std::string& table, Overrides more = {}) : overrides(std::move(more)) {
        std::filesystem::create_directory(folder);
        std::ofstream(folder / "forces.csv") << table;
        overrides.emplace_back("section.actions=forces.csv");
    }
    TableScene(const TableScene&) = delete;
    TableScene& operator=(const TableScene&) = delete;
    ~TableScene() { std::filesystem::remove_all(folder); }

    Scene read() const { return read_text(round_section, folder / "a.toml", overrides); }

    std::filesystem::path folder = std::filesystem::temp_directory_path() / ("biela-csv-" + std::to_string(getpid()));
    Overrides overrides;
};

}  // namespace

TEST_CASE("rows and rings become single bars, and a column's actions default to its top") {
    Overrides overrides = as_column;
    overrides.insert(overrides.end(),
                     {"action=[{N = 100, case = 'Wind'}, {Fx = 2, height = 150, case = 'WIND'}]",
                      "segment=[{from = 200, outline = {box = [[0, 0], [30, 30]]}, bars = [{at = [5, 5]}]}]"});
    const Scene scene = read_sample(round_section, overrides);
    const section::Model& model = scene.section;
    const std::vector<section::Bar>& bars = model.sections.at(0).bars;
    REQUIRE(bars.size() == 7);
    CHECK(bars[0].at[1] == Approx(0.25));
    CHECK(bars[1].at[0] == Approx(-0.25));
    CHECK(bars[1].diameter == 0);
    CHECK(bars[6].at[0] == 0.1);
    CHECK(bars[6].diameter == 0.016);
    CHECK(model.steel_modulus == 210e9);
    CHECK(model.sections.at(1).from == 2);
    CHECK(model.actions.at(0).height == 4);
    CHECK(model.actions.at(1).name == "Wind");
    CHECK(read_sample(scene.resolved).resolved == scene.resolved);
}

TEST_CASE("a section refuses what it cannot act on") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"code=none", "laws come from a code"},        {"action.Fx=1", "takes no Fx"},
        {"load.force=[0, 1]", "as [[action]] tables"}, {"column.height=300", "takes no column"},
        {"bar[1].at=[0, 0]", "both along and at"},     {"bar[0]={at = [0, 0], count = 3}", "needs a row or a ring"}};
    for (const auto& [assignment, message] : faults) {
        CHECK_THAT(refusal(round_section, {assignment}), Catch::Contains(message));
    }
}

TEST_CASE("a frame program's table is read with its units and signs, and the resolved scene needs no file") {
    const Scene scene = TableScene(
                            "TABLE:  Element Forces - Frames\r\nFrame;OutputCase;p;V2;M2;M3\r\n"
                            "Text;Text;KN;KN;Tonf-m;KN-m\r\n;;;;;\r\n"
                            "7;\"1,4 G; \"\"Q\"\"\";-1250,5;3;2;-12,125\r\n7;W;40;0;0;1\r\n7;W;41;0;0;1\r\n")
                            .read();
    CHECK_THAT(scene.warnings.at(0), Catch::Contains("forces.csv:2") && Catch::Contains("tension positive"));
    CHECK_THAT(scene.warnings.back(), Catch::Contains(R"(ignored: "Frame", "V2")"));
    for (const Scene& one : {scene, read_sample(scene.resolved)}) {
        const std::vector<section::Action>& actions = one.section.actions;
        REQUIRE(actions.size() == 3);
        CHECK(actions[0].name == "1,4 G; \"Q\"");
        CHECK(actions[0].forces.n == 1250500);
        CHECK(actions[0].forces.mx == -12125);
        CHECK(actions[0].forces.my == Approx(19613.3));
        CHECK(actions[2].name == "W (line 7)");
    }
    const section::Action load =
        TableScene("N,Mx [kN*m],My,Height (m),Fy\n1,2,300,1.5,5\n", as_column).read().section.actions.at(0);
    CHECK(load.forces.mx == 2000);
    CHECK(load.forces.my == 3000);
    CHECK(load.height == 1.5);
    CHECK(load.lateral[1] == 5000);
}

TEST_CASE("a table that could be misread is refused") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"N,Mx,My\n1,2,3\n\n4,x,6\n", "forces.csv:4: Mx: \"x\" is not a number"},
        {"N,Mx,My\n1,,3\n", "the cell is empty"},
        {"N,Mx,My\n1,5,2,3\n", "4 cells under 3 heads"},
        {"N\tMx\n1,250\t3\n", "separate thousands"},
        {"N;Mx\n1.250;3,5\n", "separate thousands"},
        {"Pu,Mx,My\n1,2,3\n", "no column gives N, and \"Pu\" is not read"},
        {"N,Mx,Moment y\n1,2,3\n", "no column gives My"},
        {"N,P\n1,2\n", R"(both "N" and "P")"},
        {"FX,MX,MY,MZ\n1,2,3,4\n", "which two bend"},
        {"N (kN),Mx (kN)\n1,2\n", "a moment is needed"},
        {"a,b\n1,2\n", "no row has the head of a force"}};
    for (const auto& [table, message] : faults) {
        CHECK_THROWS_WITH(TableScene(table).read(), Catch::Contains(message));
    }
    CHECK_THROWS_WITH(TableScene("Case,N\nA,1\nA,2\n", as_column).read(), Catch::Contains("would be added up"));
}

}  // namespace biela::scene::testing
