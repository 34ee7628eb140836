// Plates: element matrices, conjugate gradients on their sum with its Cholesky factor as preconditioner, resultants.

#include "kernels/cuda/cuda_plate_solver.cuh"
#include "kernels/cuda/frontal_cholesky.cuh"
#include "kernels/cuda/sparse_cg.cuh"

namespace biela::kernels::cuda {
namespace {

using plate::unknowns;
using Connection = std::array<int, plate::nodes>;

constexpr int element_size = plate::nodes * unknowns;

struct PlateMesh {
    plate::Material material;
    const plate::Freedom* freedoms;
    const Connection* connections;
    const plate::Element* elements;
};

/// Π K Π + d (I − Π), springs included, where d is of the order of K's diagonal. An entry is a column of one block.
struct ElementTerms {
    PlateMesh mesh;
    const plate::Spring* springs;
    const int* first_springs;
    double* terms;
};

__device__ __forceinline__ void evaluate_entry(const ElementTerms& op, Offset entry, Totals<double>& /*totals*/) {
    const auto moved = static_cast<int>(entry % unknowns);
    const auto column = static_cast<int>(entry / unknowns % plate::nodes);
    const auto row = static_cast<int>(entry / element_size % plate::nodes);
    const Offset number = entry / element_size / plate::nodes;
    const plate::Element& element = op.mesh.elements[number];
    double motion[unknowns];
    BIELA_UNROLL
    for (int k = 0; k < unknowns; ++k) {
        motion[k] = k == moved ? 1 : 0;
    }
    plate::project(op.mesh.freedoms[op.mesh.connections[number][column]], motion);

    double forces[unknowns] = {};
    plate::add_block_product(element, op.mesh.material, row, column, motion, forces);
    for (int n = op.first_springs[number]; n < op.first_springs[number + 1]; ++n) {
        const plate::Spring& spring = op.springs[n];
        const double weight = plate::shape(row, spring.r, spring.s) * plate::shape(column, spring.r, spring.s);
        plate::add_spring_forces(spring, motion, weight, forces);
    }
    plate::project(op.mesh.freedoms[op.mesh.connections[number][row]], forces);

    const double lever_square = element.thickness * element.thickness + plate::Mapping(element, 0, 0).area;
    const double held =
        row != column ? 0 : op.mesh.material.modulus * element.thickness * (moved < 3 ? 1 : lever_square);
    double* out = op.terms + block_start(number, row, column) + Offset{moved} * unknowns;
    BIELA_UNROLL
    for (int k = 0; k < unknowns; ++k) {
        out[k] = forces[k] + held * ((k == moved ? 1 : 0) - motion[k]);
    }
}

struct ProjectLoads {
    const plate::Freedom* freedoms;
    double (*loads)[unknowns];
};

__device__ __forceinline__ void evaluate_entry(const ProjectLoads& op, Offset node, Totals<double>& /*totals*/) {
    plate::project(op.freedoms[node], op.loads[node]);
}

/// An entry is a sample of an element.
struct RecoverResultants {
    PlateMesh mesh;
    const double (*motion)[unknowns];
    double* resultants;
};

__device__ __forceinline__ void evaluate_entry(const RecoverResultants& op, Offset entry, Totals<double>& /*totals*/) {
    const Offset number = entry / plate::samples;
    const plate::Element element = op.mesh.elements[number];
    const plate::Mapping map(element, entry % 2 == 0 ? -plate::sample_place : plate::sample_place,
                             entry % plate::samples < 2 ? -plate::sample_place : plate::sample_place);
    double values[plate::resultants] = {};
    for (int node = 0; node < plate::nodes; ++node) {
        plate::Influence(element, map, node)
            .add_strains(element.offset, op.motion[op.mesh.connections[number][node]], values);
    }
    plate::apply_stiffness(op.mesh.material, element.thickness, values);
    BIELA_UNROLL
    for (int k = 0; k < plate::resultants; ++k) {
        op.resultants[entry * plate::resultants + k] = values[k];
    }
}

/// Its terms are in the order of `block_start`.
SparseMatrix plate_pattern(CudaBackend& backend, const PlateSystem& system) {
    std::vector<int> rows;
    std::vector<int> columns;
    for (const Connection& nodes : system.connections) {
        for (const int row : nodes) {
            rows.insert(rows.end(), nodes.size(), row);
            columns.insert(columns.end(), nodes.begin(), nodes.end());
        }
    }
    return {backend, static_cast<int>(system.nodes.size()), rows, columns, unknowns};
}

auto by_node(const Buffer<double>& values) {
    return reinterpret_cast<double(*)[unknowns]>(values.data());
}

class CudaPlateSolver final : public PlateSolver {
public:
    CudaPlateSolver(int device, const PlateSystem& system, const FrontTree& tree)
        : backend_(device),
          freedoms_(backend_, system.freedoms),
          connections_(backend_, system.connections),
          elements_(backend_, system.elements),
          mesh_{system.material, freedoms_.data(), connections_.data(), elements_.data()},
          terms_(element_terms(system)),
          cholesky_(backend_, tree, terms_.data()),
          matrix_(plate_pattern(backend_, system)),
          iteration_(matrix_, [this](const double* residual, double* out) { cholesky_.solve(residual, out); }),
          loads_(backend_, matrix_.size()),
          motion_(backend_, matrix_.size()),
          resultants_(backend_, elements_.size() * plate::samples * plate::resultants) {
        matrix_.assemble(terms_.data());
        terms_ = {};
    }

    PlateSolution solve(const std::vector<double>& loads) override {
        constexpr double tolerance = 1e-9;
        // In a thin plate, rounding the shear forces alone leaves more than the tolerance.
        constexpr double tolerance_at_a_stall = 1e-6;
        constexpr int max_iterations = 50;
        if (std::ssize(loads) != loads_.size()) {
            throw RunError("a plate's load needs five values for each node");
        }
        loads_.write(0, loads);
        for_entries(backend_.queue(), freedoms_.size(), ProjectLoads{freedoms_.data(), by_node(loads_)});
        const auto [iterations, residual] = iteration_.solve(loads_.data(), motion_.data(), tolerance, max_iterations);
        if (!(residual <= tolerance_at_a_stall)) {
            throw RunError(
                "the slab's solve on the GPU did not converge: its stiffness is singular to working precision; "
                "check the supports and the thickness, or use a larger mesh.size or --backend cpu");
        }
        for_entries(backend_.queue(), elements_.size() * plate::samples,
                    RecoverResultants{mesh_, by_node(motion_), resultants_.data()});
        return {motion_.to_host(), resultants_.to_host(), iterations};
    }

private:
    Buffer<double> element_terms(const PlateSystem& system) {
        const Buffer<plate::Spring> springs(backend_, system.springs);
        const Buffer<int> first_springs(backend_, system.first_springs);
        Buffer<double> terms(backend_, elements_.size() * element_size * element_size);
        for_entries(backend_.queue(), terms.size() / unknowns,
                    ElementTerms{mesh_, springs.data(), first_springs.data(), terms.data()});
        return terms;
    }

    CudaBackend backend_;
    Buffer<plate::Freedom> freedoms_;
    Buffer<Connection> connections_;
    Buffer<plate::Element> elements_;
    PlateMesh mesh_;
    Buffer<double> terms_;  ///< Empty once the solver is made.
    FrontalCholesky cholesky_;
    SparseMatrix matrix_;
    ConjugateGradients iteration_;
    Buffer<double> loads_;
    Buffer<double> motion_;
    Buffer<double> resultants_;
};

}  // namespace

std::unique_ptr<PlateSolver> make_plate_solver(int device, const PlateSystem& system, const FrontTree& tree) {
    return std::make_unique<CudaPlateSolver>(device, system, tree);
}

double plate_solver_bytes(const PlateSystem& system, const FrontTree& tree) {
    const auto nodes = static_cast<double>(system.nodes.size());
    const auto elements = static_cast<double>(system.elements.size());
    const double mesh = nodes * sizeof(plate::Freedom) + elements * (sizeof(Connection) + sizeof(plate::Element));
    const double terms = elements * element_size * element_size * sizeof(double);
    const auto springs = static_cast<double>(system.springs.size() * sizeof(plate::Spring));
    // The pairs of nodes that share an element, by Euler's formula.
    const double blocks = 48 * elements + 4 * nodes;
    const double matrix = SparseMatrix::bytes(nodes, elements * plate::nodes * plate::nodes, blocks, unknowns);
    const double vectors = sizeof(double) * ((2 + ConjugateGradients::vector_count) * nodes * unknowns +
                                             elements * plate::samples * plate::resultants);
    return mesh + terms +
           std::max(springs, FrontalCholesky::bytes_kept(tree) +
                                 std::max(FrontalCholesky::bytes_borrowed(tree), matrix + vectors));
}

}  // namespace biela::kernels::cuda
