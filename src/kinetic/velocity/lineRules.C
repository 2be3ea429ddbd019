// SPDX-License-Identifier: GPL-3.0-or-later

#include "velocity/lineRules.H"

#include "core/Vec3.H"

#include <algorithm>
#include <cmath>

namespace ugks
{

namespace
{

//- The recurrence of orthonormal polynomials whose weight function sums to 1:
//  b(k + 1) p(k + 1) = (x - a(k)) p(k) - b(k) p(k - 1).
struct Recurrence
{
    double (*a)(int);
    double (*b)(int);

    //- Sturm's count of the roots of p(degree) that lie below x.
    int rootsBelow(double x, int degree) const
    {
        int count = 0;
        double pivot = 1;
        for (int k = 0; k < degree; ++k)
        {
            pivot = a(k) - x - b(k) * b(k) / pivot;
            pivot = std::abs(pivot) < 1e-100 ? 1e-100 : pivot;
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }

    //- A root of p(degree) and its Gauss weight.
    LineNode node(int index, int degree) const
    {
        double high = 4.0 * degree + 2;
        double low = -high;
        for (int iteration = 0; iteration < 70; ++iteration)
        {
            const double middle = 0.5 * (low + high);
            (rootsBelow(middle, degree) > index ? high : low) = middle;
        }
        double previous = 0;
        double value = 1;
        double sum = 0;
        for (int k = 0; k < degree; ++k)
        {
            sum += value * value;
            const double next = ((high - a(k)) * value - b(k) * previous) / b(k + 1);
            previous = value;
            value = next;
        }
        return {high, 1 / sum};
    }
};

//- Follow dc/ds = spacing(c) over a distance in s, by Runge-Kutta steps.
double follow(const Spacing& spacing, double c, double distance)
{
    constexpr int steps = 8;
    const double step = distance / steps;
    for (int i = 0; i < steps; ++i)
    {
        const double k1 = spacing(c);
        const double k2 = spacing(c + 0.5 * step * k1);
        const double k3 = spacing(c + 0.5 * step * k2);
        const double k4 = spacing(c + step * k3);
        c += step * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
    }
    return c;
}

double besselZero(int index)
{
    double x = (index - 0.25) * pi;
    for (int iteration = 0; iteration < 4; ++iteration)
    {
        x += std::cyl_bessel_j(0, x) / std::cyl_bessel_j(1, x);
    }
    return x;
}

} // namespace

LineRule uniformRule(double min, double max, int count)
{
    const double step = (max - min) / (count - 1);
    LineRule rule;
    for (int i = 0; i < count; ++i)
    {
        const bool end = i == 0 || i == count - 1;
        rule.push_back({0.5 * (min + max) + (i - 0.5 * (count - 1)) * step, end ? step / 2 : step});
    }
    return rule;
}

LineRule gaussHermiteRule(double centre, double sigma, int count)
{
    const Recurrence hermite{[](int) { return 0.0; }, [](int k) { return std::sqrt(k); }};
    LineRule rule(count);
    for (int i = count / 2; i < count; ++i)
    {
        const LineNode node = hermite.node(i, count);
        const double x = 2 * i + 1 == count ? 0 : node.point;
        const double weight = node.weight * std::sqrt(2 * pi) * sigma * std::exp(0.5 * x * x);
        rule[i] = {centre + sigma * x, weight};
        rule[count - 1 - i] = {centre - sigma * x, weight};
    }
    return rule;
}

LineRule radialGaussRule(double sigma, int count)
{
    // Gauss-Laguerre in t = zeta^2/(2 sigma^2).
    const Recurrence laguerre{[](int k) { return 2.0 * k + 1; }, [](int k) { return 1.0 * k; }};
    LineRule rule;
    for (int i = 0; i < count; ++i)
    {
        const auto [t, weight] = laguerre.node(i, count);
        const double zeta = sigma * std::sqrt(2 * t);
        rule.push_back({zeta, weight * std::exp(t) * sigma * sigma / zeta});
    }
    return rule;
}

LineRule stretchedRule(const Spacing& spacing, double min, double max)
{
    LineRule rule;
    for (const double direction : {-1.0, 1.0})
    {
        std::reverse(rule.begin(), rule.end());
        const double end = direction < 0 ? -min : max;
        double c = follow(spacing, 0, 0.5 * direction);
        while (direction * c <= end)
        {
            if (c >= min && c <= max)
            {
                rule.push_back({c, spacing(c)});
            }
            c = follow(spacing, c, direction);
        }
    }
    return rule;
}

LineRule radialStretchedRule(const Spacing& spacing, double max)
{
    LineRule rule;
    double s = 0;
    double zeta = 0;
    for (int index = 1;; ++index)
    {
        const double zero = besselZero(index);
        zeta = follow(spacing, zeta, zero / pi - s);
        s = zero / pi;
        if (zeta > max)
        {
            return rule;
        }
        const double slope = pi * std::cyl_bessel_j(1, zero);
        rule.push_back({zeta, 2 * spacing(zeta) / (slope * slope * s)});
    }
}

} // namespace ugks
