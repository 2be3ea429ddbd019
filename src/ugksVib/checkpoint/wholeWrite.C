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

//- OpenFOAM does not notice when the end of a file finds no room. So see that
//  there is room still, and that the files reach the disk.
void confirmFields(const Path& directory)
{
    const Path probe = directory / "uniform" / ("room" + std::to_string(Pstream::myProcNo()));
    ugks::BlockWriter file(probe);
    file.write(std::string(8192, ' '));
    file.finish();
    remove(probe);
    for (const Path& entry : entriesOf(directory))
    {
        ugks::syncToDisk(entry);
    }
    ugks::syncToDisk(directory);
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

    label& purgeWrite = TimeInternals::purgeWrite(runTime);
    const label timesKept = purgeWrite;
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

        purgeWrite += timesKept > 0 ? 1 : 0;
        const bool written = writeFields();
        purgeWrite = timesKept;
        fileHandler().flush();
        failTogether(
            [&]
            {
                if (!written)
                {
                    throw ugks::Error("Cannot write the fields in " + own.string() + ".");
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
        onMaster([&] { removeCheckpoint(time, false); });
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

    FIFOStack<word>& written = TimeInternals::writtenTimes(runTime);
    while (timesKept > 0 && written.size() > timesKept)
    {
        fileHandler().rmDir(fileHandler().filePath(runTime.path() / written.pop()));
    }
}

} // namespace Foam::ugksVib
