// SPDX-License-Identifier: GPL-3.0-or-later

#include "kernels/SlabArray.H"

#include <sys/mman.h>

#include <new>

namespace ugks
{

SlabArray::SlabArray(int count, std::size_t slabBytes) : count_(count)
{
    // An odd number of cache lines spreads neighbouring slabs over the cache sets.
    constexpr std::size_t cacheLine = 64;
    stride_ = ((slabBytes + cacheLine - 1) / cacheLine | 1U) * cacheLine;
    const std::size_t bytes = stride_ * static_cast<std::size_t>(count);
    if (bytes == 0)
    {
        return;
    }

    // Mapped pages are zero, and lie near the thread that first writes them.
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
    {
        throw std::bad_alloc();
    }
#ifdef MADV_HUGEPAGE
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    memory_ = {static_cast<std::byte*>(memory), Unmap{bytes}};
}

void SlabArray::Unmap::operator()(std::byte* memory) const { munmap(memory, bytes); }

} // namespace ugks
