// SPDX-License-Identifier: GPL-3.0-or-later

#include "core/parallel.H"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace ugks
{

#if defined(__x86_64__)

FloatMode::FloatMode(Traps traps) : saved_(_mm_getcsr())
{
    constexpr unsigned flushDenormals = 0x8040;
    const unsigned masks = traps == Traps::masked ? _MM_MASK_MASK : 0;
    _mm_setcsr(static_cast<unsigned>(saved_) | flushDenormals | masks);
}

FloatMode::~FloatMode() { _mm_setcsr(static_cast<unsigned>(saved_)); }

#elif defined(__aarch64__)

FloatMode::FloatMode(Traps traps)
{
    constexpr std::uint64_t flushDenormals = 1U << 24;
    constexpr std::uint64_t trapBits = 0x9F00;
    asm volatile("mrs %0, fpcr" : "=r"(saved_));
    const std::uint64_t mode = (saved_ | flushDenormals) & ~(traps == Traps::masked ? trapBits : 0);
    asm volatile("msr fpcr, %0" : : "r"(mode));
}

FloatMode::~FloatMode() { asm volatile("msr fpcr, %0" : : "r"(saved_)); }

#else

FloatMode::FloatMode(Traps /*traps*/) {}
FloatMode::~FloatMode() = default;

#endif

} // namespace ugks
