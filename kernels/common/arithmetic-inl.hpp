// All the arithmetic that back ends share, in the order of its dependencies. Before including it inside a
// namespace, define there the functions that scalar.hpp lists, for that namespace's kind of number.

// clang-format off
#include "kernels/common/cell-inl.hpp"
#include "kernels/common/vectors-inl.hpp"
#include "kernels/common/levels-inl.hpp"
#include "kernels/common/design-inl.hpp"
#include "kernels/common/stress-inl.hpp"
#include "kernels/common/limits-inl.hpp"
// clang-format on
