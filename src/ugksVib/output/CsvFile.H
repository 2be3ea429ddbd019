// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace Foam::ugksVib
{

//- A table of numbers under a header line. A failure throws a ugks::Error.
class CsvFile
{
public:
    //- Replace the file, making its directories.
    CsvFile(std::filesystem::path path, const std::string& header);

    //- Append whole rows, and flush them.
    void add(const std::vector<double>& values);

private:
    void flush();

    std::filesystem::path path_;
    std::size_t columns_;
    std::ofstream stream_;
};

} // namespace Foam::ugksVib
