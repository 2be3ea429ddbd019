// SPDX-License-Identifier: GPL-3.0-or-later

// What one core of the machine can do, to hold the kernels against.

#include "kernels/SlabArray.H"
#include "kernels/targets.H"

#include <benchmark/benchmark.h>

#define HWY_TARGET_INCLUDE "limits.C"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ugks::HWY_NAMESPACE
{

namespace hn = hwy::HWY_NAMESPACE;

//- Independent chains of fused multiply-adds, which count as two operations each.
void multiplyAdd(benchmark::State& state)
{
    const hn::ScalableTag<double> tag;
    constexpr int chains = 12;
    constexpr int length = 10000;
    hn::Vec<decltype(tag)> sums[chains];
    for (int chain = 0; chain < chains; ++chain)
    {
        sums[chain] = hn::Set(tag, chain);
    }
    const auto factor = hn::Set(tag, 0.999);
    while (state.KeepRunning())
    {
        for (int step = 0; step < length; ++step)
        {
            for (auto& sum : sums)
            {
                sum = hn::MulAdd(sum, factor, factor);
            }
        }
    }
    for (const auto& sum : sums)
    {
        benchmark::DoNotOptimize(hn::GetLane(sum));
    }
    state.counters["flops"] = {2.0 * chains * length * static_cast<double>(hn::Lanes(tag)),
                               benchmark::Counter::kIsIterationInvariantRate};
}

//- Update one array from another: two reads and a write.
void bandwidth(benchmark::State& state)
{
    const hn::ScalableTag<double> tag;
    const auto bytes = static_cast<std::size_t>(state.range(0)) * 1024 / 2;
    const SlabArray arrays(2, bytes);
    auto* target = reinterpret_cast<double*>(arrays[0]);
    auto* source = reinterpret_cast<double*>(arrays[1]);
    const std::size_t count = bytes / sizeof(double);
    std::fill_n(source, count, 1.0);
    std::fill_n(target, count, 1.0);
    while (state.KeepRunning())
    {
        for (std::size_t index = 0; index < count; index += hn::Lanes(tag))
        {
            hn::Store(hn::Load(tag, target + index) + hn::Load(tag, source + index), tag,
                      target + index);
        }
        benchmark::ClobberMemory();
    }
    state.counters["bytes"] = {3.0 * static_cast<double>(bytes),
                               benchmark::Counter::kIsIterationInvariantRate};
}

} // namespace ugks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ugks
{

HWY_EXPORT(multiplyAdd);
HWY_EXPORT(bandwidth);

namespace
{

void limitMultiplyAdd(benchmark::State& state)
{
    state.SetLabel(Kernels::instructionSet());
    HWY_DYNAMIC_DISPATCH(multiplyAdd)(state);
}

void limitBandwidth(benchmark::State& state)
{
    state.SetLabel(Kernels::instructionSet());
    HWY_DYNAMIC_DISPATCH(bandwidth)(state);
}

} // namespace

// Two threads show whether the machine has two whole cores.
BENCHMARK(limitMultiplyAdd)->UseRealTime()->Threads(1)->Threads(2);

// The working sets of a second-level cache, a third-level one, and main memory.
BENCHMARK(limitBandwidth)->ArgName("KiB")->Arg(400)->Arg(8 << 10)->Arg(512 << 10);

} // namespace ugks
#endif
