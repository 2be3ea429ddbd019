// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/Vec3.H"

#include <stdexcept>
#include <string>

namespace ugks
{

//- A fault that the user can mend. The message says what, where and how.
class Error : public std::runtime_error
{
public:
    using std::runtime_error::runtime_error;
};

//- A cell lost its positive density or temperature. The message gives the
//  quantity and the likely cause; the caller names the cell in its own terms.
class UnphysicalState : public Error
{
public:
    UnphysicalState(int cell, const std::string& cause) : Error(cause), cell_(cell) {}

    int cell() const { return cell_; }

private:
    int cell_;
};

} // namespace ugks
