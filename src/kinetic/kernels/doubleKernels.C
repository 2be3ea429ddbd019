// SPDX-License-Identifier: GPL-3.0-or-later

#include "kernels/targets.H"

#define HWY_TARGET_INCLUDE "kernels/doubleKernels.C"
#include <hwy/foreach_target.h>

#include "kernels/table-inl.H"

namespace ugks::HWY_NAMESPACE
{

std::unique_ptr<Kernels> newDouble(const Kernels::Setup& setup)
{
    return newKernels<double>(setup);
}

} // namespace ugks::HWY_NAMESPACE

#if HWY_ONCE
namespace ugks
{

HWY_EXPORT(newDouble);

std::unique_ptr<Kernels> newDoubleKernels(const Kernels::Setup& setup)
{
    return HWY_DYNAMIC_DISPATCH(newDouble)(setup);
}

} // namespace ugks
#endif
