// SPDX-License-Identifier: GPL-3.0-or-later

// Highway includes this file once for each instruction set.
#if defined(UGKS_BOUNDARY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef UGKS_BOUNDARY_INL
#undef UGKS_BOUNDARY_INL
#else
#define UGKS_BOUNDARY_INL
#endif

#include "kernels/sums-inl.H"

HWY_BEFORE_NAMESPACE();
namespace ugks::HWY_NAMESPACE
{

// The kernels from which boundary conditions are built. Kernels.H says what each does.

template <class S>
Conserved flux(const S& space, const Slab* face, const Vec3& normal, Half half, const Vec3& frame)
{
    const auto n = S::direction(normal);
    const auto origin = space.frame(frame);
    const auto lowest = S::splat(half == Half::outgoing ? 0 : -1e30);
    const auto highest = S::splat(half == Half::incoming ? 0 : 1e30);
    FluxSums<S> sums;
    for (const int slot : Slots<S>(space.layout.all()))
    {
        const auto u = space.velocity(slot);
        sums.add(hn::Clamp(S::dot(u, n), lowest, highest), S::relative(u, origin),
                 S::load(face, slot));
    }
    return sums.result(space);
}

template <class S>
void admit(const S& space, const Slab* source, double factor, const Vec3& normal, Slab* face)
{
    const auto n = S::direction(normal);
    for (const int slot : Slots<S>(space.layout.all()))
    {
        const auto entering = S::scaled(S::splat(factor), S::load(source, slot));
        S::store(S::upwind(S::dot(space.velocity(slot), n), S::load(face, slot), entering), face,
                 slot);
    }
}

template <class S>
void blend(const S& space, const Blend& factors, const Slab* source, Slab* target)
{
    const auto spread = [](const PerMode& mode, int function) {
        return function < S::R ? mode.tr : function == S::R ? mode.rot : mode.vib;
    };
    const double energy = space.scales.speed * space.scales.speed;
    typename S::Values keep;
    typename S::Values take;
    typename S::Values fromMass;
    for (int function = 0; function < S::functions; ++function)
    {
        keep[function] = S::splat(spread(factors.keep, function));
        take[function] = S::splat(spread(factors.take, function));
        fromMass[function] =
            S::splat(function < S::R ? 0 : spread(factors.fromMass, function) / energy);
    }
    for (const int slot : Slots<S>(space.layout.all()))
    {
        const auto other = S::load(source, slot);
        auto f = S::load(target, slot);
        for (int function = 0; function < S::functions; ++function)
        {
            f[function] = hn::MulAdd(take[function], other[function], keep[function] * f[function]);
        }
        S::store(S::addScaled(other[S::G], fromMass, f), target, slot);
    }
}

template <class S>
void permute(const S& space, const std::vector<int>& sourceSlots, const Slab* source, Slab* target)
{
    const auto* from = reinterpret_cast<const typename S::Real*>(source);
    auto* to = reinterpret_cast<typename S::Real*>(target);
    for (int slot = 0; slot < space.layout.slotCount(); ++slot)
    {
        for (std::size_t function = 0; function < S::functions; ++function)
        {
            to[S::offset(slot) + function * blockSize] =
                from[S::offset(sourceSlots[slot]) + function * blockSize];
        }
    }
}

} // namespace ugks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
