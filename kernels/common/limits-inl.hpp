// The measures of the machine's limits at one site. Included once for each kind of number.

template <int Dim, class V>
BIELA_INLINE void evaluate(const Stream& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    const Offset i = lattice.offset(at);
    store(mul_add(V(3), load<V>(op.second + i), load<V>(op.first + i)), op.out + i);
}

template <int Dim, class V>
BIELA_INLINE void evaluate(const Spin& op, const Lattice& lattice, const Site& at, Totals<V>& /*totals*/) {
    V sum = load<V>(op.field + lattice.offset(at));
    std::array<V, Spin::chains> chains;
    BIELA_UNROLL
    for (int n = 0; n < Spin::chains; ++n) {
        chains[n] = sum + V(n);
    }
    for (int round = 0; round < op.rounds; ++round) {
        BIELA_UNROLL
        for (int n = 0; n < Spin::chains; ++n) {
            chains[n] = mul_add(chains[n], V(0.5F), V(1));
        }
    }
    BIELA_UNROLL
    for (int n = 0; n < Spin::chains; ++n) {
        sum = sum + chains[n];
    }
    store(sum, op.field + lattice.offset(at));
}
