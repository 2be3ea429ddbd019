// SPDX-License-Identifier: GPL-3.0-or-later

#include "output/CsvFile.H"

#include "core/Error.H"

#include <algorithm>

namespace Foam::ugksVib
{

CsvFile::CsvFile(std::filesystem::path path, const std::string& header)
    : path_(std::move(path)), columns_(std::count(header.begin(), header.end(), ',') + 1)
{
    std::error_code reportedByFlush;
    std::filesystem::create_directories(path_.parent_path(), reportedByFlush);
    stream_.open(path_);
    stream_.precision(14);
    stream_ << header << '\n';
    flush();
}

void CsvFile::add(const std::vector<double>& values)
{
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        // Adding zero turns -0 into 0.
        stream_ << values[i] + 0.0 << ((i + 1) % columns_ == 0 ? '\n' : ',');
    }
    flush();
}

void CsvFile::flush()
{
    if (!stream_.flush())
    {
        throw ugks::Error(path_.string()
                          + " cannot be written. Check the free disk space and the permissions.");
    }
}

} // namespace Foam::ugksVib
