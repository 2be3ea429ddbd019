// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>
#include <exception>

namespace ugks
{

enum class Traps
{
    kept,
    //- For work whose result is checked for finiteness afterwards.
    masked
};

//- Flushes denormals on this thread while it lives. The tails of a Maxwellian
//  are full of them, and they are slow.
class FloatMode
{
public:
    explicit FloatMode(Traps traps = Traps::kept);
    ~FloatMode();
    FloatMode(const FloatMode&) = delete;
    FloatMode& operator=(const FloatMode&) = delete;

private:
    std::uint64_t saved_ = 0;
};

//- Call body(index) for 0 <= index < count, in equal runs on the threads.
//  Of the exceptions thrown, that of the lowest index is passed on.
template <class Body>
void parallelFor(int count, int threads, const Body& body, Traps traps = Traps::kept)
{
    std::exception_ptr failure;
    int failedIndex = count;
#pragma omp parallel num_threads(threads) if (count > 1 && threads > 1)
    {
        const FloatMode mode(traps);
#pragma omp for schedule(static) nowait
        for (int index = 0; index < count; ++index)
        {
            try
            {
                body(index);
            }
            catch (...)
            {
#pragma omp critical(ugksFailure)
                if (index < failedIndex)
                {
                    failedIndex = index;
                    failure = std::current_exception();
                }
            }
        }
    }
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

} // namespace ugks
