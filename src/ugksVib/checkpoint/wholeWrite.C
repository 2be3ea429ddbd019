// SPDX-License-Identifier: GPL-3.0-or-later

#include "checkpoint/wholeWrite.H"

#include "checkpoint/BlockFile.H"
#include "parallel/PstreamCommunicator.H"

#include "Time.H"
#include "fileOperation.H"

#include <fstream>

namespace Foam::ugksVib
{

namespace
{

//- The members of Time that a whole write needs, and that it keeps protected.
class TimeInternals : public Time
{
public:
    static label& purgeWrite(Time& time) { return time.*(&TimeInternals::purgeWrite_); }

    static FIFOStack<word>& writtenTimes(Time& time)
    {
        return time.*(&TimeInternals::previousWriteTimes_);
    }
};

//- Where this rank's fields go, which ranks share in collated output.
Path timeDirectory(const Time& runTime)
{
    const IOobject field("rho", runTime.timeName(), runTime);
    return Path(std::string(fileHandler().objectPath(field, word::null))).parent_path();
}

[[noreturn]] void failToWriteFields(const Path& directory)
{
    throw ugks::Error("Cannot write the fields in " + directory.string() + ".");
}

//- OpenFOAM does not notice when the end of a file finds no room. So see that
//  there is room still, and that the files reach the disk.
void confirmFields(const Path& directory)
{
    const Path probe = directory / "uniform" / ("room" + std::to_string(Pstream::myProcNo()));
    if (!(std::ofstream(probe) << std::string(8192, ' ') << std::flush))
    {
        failToWriteFields(directory);
    }
    remove(probe);
    for (const Path& entry : entriesOf(directory))
    {
        ugks::syncToDisk(entry);
    }
    ugks::syncToDisk(directory / "uniform/time");
    ugks::syncToDisk(directory);
}

//- With one more time than purgeWrite allows, as the new one is not yet whole.
bool writeWithoutPurging(Time& runTime, const std::function<bool()>& writeFields)
{
    label& purgeWrite = TimeInternals::purgeWrite(runTime);
    const label spare = purgeWrite > 0 ? 1 : 0;
    purgeWrite += spare;
    try
    {
        const bool written = writeFields();
        purgeWrite -= spare;
        fileHandler().flush();
        return written;
    }
    catch (const IOerror&)
    {
        failToWriteFields(timeDirectory(runTime));
    }
}

void purge(Time& runTime)
{
    const label kept = TimeInternals::purgeWrite(runTime);
    FIFOStack<word>& written = TimeInternals::writtenTimes(runTime);
    while (kept > 0 && written.size() > kept)
    {
        fileHandler().rmDir(fileHandler().filePath(runTime.path() / written.pop()));
    }
}

//- It is renamed first, so that no half of it is ever taken for a checkpoint.
void removeCheckpoint(const Path& time, bool keep)
{
    std::error_code ignored;
    const Path doomed = (time / checkpointName).string() + ".old";
    remove_all(doomed, ignored);
    if (!keep)
    {
        rename(time / checkpointName, doomed, ignored);
        remove_all(doomed, ignored);
    }
}

//- Later times are left alone: they are another run's.
void prune(const Store& store, const Path& present, int keep)
{
    int kept = -1;
    for (const Path& time : store.times())
    {
        kept = time.filename() == present.filename() ? std::max(kept, 0) : kept;
        if (kept >= 0)
        {
            removeCheckpoint(time, kept < keep);
            kept += exists(time / checkpointName) ? 1 : 0;
        }
    }
}

} // namespace

void writeWhole(Time& runTime,
                int keep,
                const std::function<void(const Path&)>& writeCheckpoint,
                const std::function<bool()>& writeFields)
{
    const Path own = timeDirectory(runTime);
    const Path time = fromMaster([&] { return own.string(); });
    const Path marker = time.string() + markerEnding;
    const Path checkpoint = time / checkpointName;

    try
    {
        onMaster(
            [&]
            {
                create_directories(marker.parent_path());
                std::ofstream(marker).close();
                ugks::syncToDisk(marker);
                ugks::syncToDisk(marker.parent_path());
                removeCheckpoint(time, false);
                create_directories(keep > 0 ? checkpoint : checkpoint.parent_path());
            });
        if (keep > 0)
        {
            writeCheckpoint(checkpoint);
        }

        const bool written = writeWithoutPurging(runTime, writeFields);
        failTogether(
            [&]
            {
                if (!written)
                {
                    failToWriteFields(own);
                }
                if (Pstream::master() || own != time)
                {
                    confirmFields(own);
                }
            });
    }
    catch (const ugks::Error& error)
    {
        // The marker stays. Giving up the room lets the next start tidy up.
        if (Pstream::master())
        {
            removeCheckpoint(time, false);
        }
        throw ugks::Error(std::string(error.what()) + "\nEarlier times are untouched. Free some "
                          + "disk space, or check the permissions, and start from latestTime.");
    }

    onMaster(
        [&]
        {
            if (keep > 0)
            {
                ugks::syncToDisk(checkpoint);
            }
            remove(marker);
            ugks::syncToDisk(marker.parent_path());
            if (keep > 0)
            {
                prune(Store(std::string(runTime.globalPath())), time, keep);
            }
        });
    purge(runTime);
}

} // namespace Foam::ugksVib
