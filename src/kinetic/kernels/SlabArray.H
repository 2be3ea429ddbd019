// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <memory>

namespace ugks
{

//- The distribution functions at one place, as [block][function][lane], each
//  value times its quadrature weight. Only the kernels know their precision.
struct Slab;

//- Zeroed, aligned slabs in one piece of memory.
class SlabArray
{
public:
    SlabArray() = default;
    SlabArray(int count, std::size_t slabBytes);

    int size() const { return count_; }

    //- Bytes from one slab to the next.
    std::size_t stride() const { return stride_; }

    Slab* operator[](int index) const
    {
        return reinterpret_cast<Slab*>(memory_.get() + static_cast<std::size_t>(index) * stride_);
    }

private:
    struct Unmap
    {
        std::size_t bytes;
        void operator()(std::byte* memory) const;
    };

    int count_ = 0;
    std::size_t stride_ = 0;
    std::unique_ptr<std::byte, Unmap> memory_{nullptr, Unmap{0}};
};

} // namespace ugks
