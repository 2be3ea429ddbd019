// SPDX-License-Identifier: GPL-3.0-or-later

// Highway includes this file once for each instruction set.
#if defined(UGKS_EQUILIBRIUM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef UGKS_EQUILIBRIUM_INL
#undef UGKS_EQUILIBRIUM_INL
#else
#define UGKS_EQUILIBRIUM_INL
#endif

#include "kernels/space-inl.H"

HWY_BEFORE_NAMESPACE();
namespace ugks::HWY_NAMESPACE
{

//- An Equilibrium in scaled units, ready to be evaluated.
template <class S>
class ScaledEquilibrium
{
    using Real = typename S::Real;
    using V = typename S::V;
    static constexpr int D = S::D;
    static constexpr int termCount = 1 + S::internalModes;

public:
    HWY_INLINE ScaledEquilibrium(const S& space, const Equilibrium& equilibrium)
        : frame(space.frame(equilibrium.U))
    {
        const double speed = space.scales.speed;
        const double energy = speed * speed;
        const double perEnergy = 1 / energy;

        const double perPeak = (D > 1 ? energy : 1) * (D == 2 ? 1 : speed) / space.scales.density;
        qTr_ = S::direction(equilibrium.qTr, perEnergy / speed);
        qRot_ = S::direction(equilibrium.qRot, perEnergy / speed);
        for (int index = 0; index < termCount; ++index)
        {
            const Equilibrium::Term& term = equilibrium.terms[index];
            terms_[index] = {static_cast<Real>(term.peak * perPeak),
                             static_cast<Real>(energy / term.RT),
                             static_cast<Real>(term.trHeat * energy * energy),
                             static_cast<Real>(term.rotHeat * energy),
                             static_cast<Real>((3 - D) * term.RT * perEnergy),
                             static_cast<Real>(term.eRot * perEnergy),
                             static_cast<Real>(term.eVib * perEnergy)};
        }
    }

    const typename S::Direction frame;

    //- The values at the peculiar velocity c, times a weight.
    HWY_INLINE typename S::Values at(const typename S::Velocity& c, V weight) const
    {
        const typename S::Tag tag;
        const V cSquared = S::magSqr(c);
        const V alongTr = S::dot(c, qTr_);
        const V alongRot = S::dot(c, qRot_);
        typename S::Values f = S::zeros();
        for (const Term& term : terms_)
        {
            const V x = cSquared * hn::Set(tag, term.perRT);
            const V g = hn::Set(tag, term.peak) * gaussian(x);
            const V h = g * hn::Set(tag, term.trHeat) * alongTr;
            const V mass = hn::MulAdd(h, x - S::splat(D + 2), g);
            f[S::G] = f[S::G] + mass;
            if constexpr (S::hasH)
            {
                const V shape = hn::MulAdd(h, S::splat(2), mass);
                f[S::H] = hn::MulAdd(hn::Set(tag, term.unresolved), shape, f[S::H]);
            }
            if constexpr (S::internalModes > 0)
            {
                f[S::R] = hn::MulAdd(hn::Set(tag, term.eRot), mass, f[S::R]);
                f[S::R] = hn::MulAdd(g * hn::Set(tag, term.rotHeat), alongRot, f[S::R]);
            }
            if constexpr (S::internalModes > 1)
            {
                f[S::B] = hn::MulAdd(hn::Set(tag, term.eVib), mass, f[S::B]);
            }
        }
        return S::scaled(weight, f);
    }

private:
    struct Term
    {
        Real peak, perRT, trHeat, rotHeat, unresolved, eRot, eVib;
    };

    //- The Taylor coefficients of 2^r, which reach rounding error for |r| <= 1/2.
    static constexpr int degree = sizeof(Real) == 4 ? 6 : 11;
    static constexpr double ln2 = 0.69314718055994530942;
    static constexpr double coefficient(int power)
    {
        return power == 0 ? 1 : coefficient(power - 1) * ln2 / power;
    }

    //- Every other term of the series from a power on, as a polynomial in r^2.
    template <int power>
    static HWY_INLINE V alternateTerms(V rSquared)
    {
        constexpr double first = coefficient(power);
        if constexpr (power + 2 > degree)
        {
            return S::splat(first);
        }
        else
        {
            return hn::MulAdd(alternateTerms<power + 2>(rSquared), rSquared, S::splat(first));
        }
    }

    //- exp(-x/2) for x >= 0. It takes half the operations of Highway's Exp, which
    //  must also serve results that overflow or are denormal.
    static HWY_INLINE V gaussian(V x)
    {
        const typename S::Tag tag;
        const hn::RebindToUnsigned<typename S::Tag> bits;
        constexpr int mantissaBits = sizeof(Real) == 4 ? 23 : 52;
        const V exponent =
            hn::Max(S::splat(-0.5 / ln2) * x, S::splat(sizeof(Real) == 4 ? -120 : -900));

        // Adding this leaves the nearest integer in the lowest bits.
        const V rounder = S::splat(1.5 * static_cast<double>(1ULL << mantissaBits));
        const V rounded = exponent + rounder;
        const V r = exponent - (rounded - rounder);
        const V rSquared = r * r;
        const V power = hn::MulAdd(alternateTerms<1>(rSquared), r, alternateTerms<0>(rSquared));
        return hn::BitCast(tag, hn::BitCast(bits, power)
                                    + hn::ShiftLeft<mantissaBits>(hn::BitCast(bits, rounded)));
    }

    typename S::Direction qTr_;
    typename S::Direction qRot_;
    Term terms_[termCount];
};

} // namespace ugks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
